## A count beside the values of any loop.

import std/macros

macro enumerate*(x: ForLoopStmt): untyped =
  let call = x[^2]
  let packed = x.len == 3 and x[0].kind == nnkVarTuple
  let variables = if packed: x[0][0 .. ^2] else: x[0 .. ^3]
  if variables.len < 2: error("Missing second for loop variable", x)
  let counter = genSym(nskVar, "count")
  let body = newStmtList(newLetStmt(variables[0], counter), newCall(bindSym"inc", counter), x[^1])
  let loop = newNimNode(nnkForStmt, x).add(variables[1 .. ^1]).add(call[^1], body)
  newBlockStmt(newStmtList(newVarStmt(counter, if call.len > 2: call[1] else: newLit(0)), loop))
