## Calls that leave out the value that they work on, or write `_` for it.

import std/macros

proc isPlaceholder(node: NimNode): bool = node.kind in {nnkIdent, nnkSym, nnkOpenSymChoice} and node.eqIdent("_")

proc ownedBy(target, receiver: NimNode): NimNode =
  ## A field of the receiver, or a part of one.
  if target.isPlaceholder: return receiver
  if target.kind notin {nnkDotExpr, nnkBracketExpr}: return newDotExpr(receiver, target)
  result = target.copyNimTree
  result[0] = target[0].ownedBy(receiver)

proc appliedTo*(step, receiver: NimNode): NimNode =
  result = step.copyNimTree
  if step.kind in {nnkStmtList, nnkStmtListExpr, nnkArgList}:
    result = newStmtList()
    for each in step:
      if each.kind != nnkCommentStmt: result.add each.appliedTo(receiver)
  elif step.kind in {nnkAsgn, nnkExprEqExpr}: result = newAssignment(step[0].ownedBy(receiver), step[1])
  elif step.kind notin nnkCallKinds: result = newCall(step, receiver)
  elif step.len > 1 and step[0].kind in {nnkIdent, nnkSym} and step[0].eqIdent("with"):
    result[1] = step[1].ownedBy(receiver)
  else:
    for index in 1 ..< step.len:
      if step[index].isPlaceholder:
        result[index] = receiver
        return
    result = newCall(step[0], receiver).add(step[1 .. ^1])
    result.copyLineInfo step
