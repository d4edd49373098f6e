## Variables that are another name for a place.

import std/macros

macro byaddr*(sect) =
  sect.expectLen 1
  let (name, declared, place) = (sect[0][0], sect[0][1], sect[0][2])
  let target = genSym(nskLet, repr(name) & "Address")
  let pointerType = if declared.kind == nnkEmpty: declared else: nnkPtrTy.newTree(declared)
  result = newStmtList(nnkLetSection.newTree(newIdentDefs(target, pointerType, newCall("addr", place))))
  result.add newProc(name, [ident"untyped"], nnkDerefExpr.newTree(target), nnkTemplateDef)
  result[1].copyLineInfo name
