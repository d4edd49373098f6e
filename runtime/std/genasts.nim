## Trees written as source, with the values that they capture listed up front.

import std/macros

type GenAstOpt* = enum kDirtyTemplate, kNoNewLit

template captured(value: typed): untyped =
  when value is (NimNode or proc or iterator) or not compiles(newLit(value)): value else: newLit(value)

macro genAstOpt*(options: static set[GenAstOpt]; args: varargs[untyped]): untyped =
  let name = genSym(nskTemplate, "generated")
  var formals = @[ident"untyped"]
  let call = newCall(name)
  for capture in args[0 .. ^2]:
    let named = capture.kind == nnkExprEqExpr
    if not named and capture.kind notin {nnkIdent, nnkSym, nnkOpenSymChoice, nnkClosedSymChoice}:
      error("invalid argument kind: " & $capture.kind, capture)
    let value = if named: capture[1] else: capture
    formals.add newIdentDefs(ident($(if named: capture[0] else: capture)), newEmptyNode())
    call.add(if kNoNewLit in options: value else: newCall(bindSym"captured", value))
  let pragmas = if kDirtyTemplate in options: newTree(nnkPragma, ident"dirty") else: newEmptyNode()
  newStmtList(newProc(name, formals, args.last, nnkTemplateDef, pragmas), newCall(bindSym"getAst", call))

template genAst*(args: varargs[untyped]): untyped = genAstOpt({}, args)
