## The parts of definitions.

proc newProc*(name = newEmptyNode(); params: openArray[NimNode] = [newEmptyNode()]; body: NimNode = newStmtList();
              procType = nnkProcDef; pragmas: NimNode = newEmptyNode()): NimNode =
  if procType notin RoutineNodes: error("Expected one of " & $RoutineNodes & ", got " & $procType)
  expectKind(pragmas, {nnkEmpty, nnkPragma})
  let formals = newTree(nnkFormalParams, params)
  newTree(procType, name, newEmptyNode(), newEmptyNode(), formals, pragmas, newEmptyNode(), body)

proc name*(someProc: NimNode): NimNode =
  expectKind(someProc, RoutineNodes)
  result = someProc[0]
  if result.kind == nnkPostfix: result = result[1]
  if result.kind == nnkAccQuoted: result = result[0]

proc `name=`*(someProc: NimNode; val: NimNode) =
  expectKind(someProc, RoutineNodes)
  if someProc[0].kind == nnkPostfix: someProc[0][1] = val else: someProc[0] = val

proc paramsIndex(n: NimNode): int =
  if n.kind in {nnkProcTy, nnkIteratorTy}: return 0
  expectKind(n, RoutineNodes)
  3

proc params*(someProc: NimNode): NimNode = someProc[paramsIndex(someProc)]
proc pragma*(someProc: NimNode): NimNode = someProc[paramsIndex(someProc) + 1]

proc `params=`*(someProc: NimNode; params: NimNode) =
  expectKind(params, nnkFormalParams)
  someProc[paramsIndex(someProc)] = params

proc `pragma=`*(someProc: NimNode; val: NimNode) =
  expectKind(val, {nnkEmpty, nnkPragma})
  someProc[paramsIndex(someProc) + 1] = val

proc addPragma*(someProc, pragma: NimNode) =
  let list = someProc[paramsIndex(someProc) + 1] or newNimNode(nnkPragma)
  someProc[paramsIndex(someProc) + 1] = list.add(pragma)

proc bodyIndex(n: NimNode; accessor: string): int =
  if n.kind in RoutineNodes: return 6
  if n.kind notin {nnkBlockStmt, nnkWhileStmt, nnkForStmt}:
    error("Invalid node kind " & $n.kind & " for macros.`" & accessor & "`", n)
  n.len - 1

proc body*(someProc: NimNode): NimNode = someProc[bodyIndex(someProc, "body")]
proc `body=`*(someProc: NimNode; val: NimNode) = someProc[bodyIndex(someProc, "body=")] = val

proc basename*(a: NimNode): NimNode =
  case a.kind
  of nnkIdent, nnkSym: a
  of nnkPrefix, nnkPostfix: a[1]
  of nnkPragmaExpr: basename(a[0])
  else: error("Do not know how to get basename of " & repr(a), a)

proc `basename=`*(a: NimNode; val: string) =
  case a.kind
  of nnkIdent: a.strVal = val
  of nnkPrefix, nnkPostfix: a[1] = ident(val)
  of nnkPragmaExpr: `basename=`(a[0], val)
  else: error("Do not know how to get basename of " & repr(a), a)

proc hasArgOfName*(params: NimNode; name: string): bool =
  expectKind(params, nnkFormalParams)
  for group in params[1 .. ^1]:
    for each in group[0 .. ^3]:
      if each.eqIdent(name): return true

proc addIdentIfAbsent*(dest: NimNode; ident: string) =
  for item in dest:
    if eqIdent(if item.kind == nnkExprColonExpr: item[0] else: item, ident): return
  dest.add newIdentNode(ident)

proc extractDocCommentsAndRunnables*(n: NimNode): NimNode =
  result = newStmtList()
  for statement in n:
    let isExample = statement.kind in {nnkCall, nnkCommand} and statement[0].eqIdent("runnableExamples")
    if statement.kind != nnkCommentStmt and not isExample: return
    result.add statement
