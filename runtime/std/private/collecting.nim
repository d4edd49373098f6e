## `collect`, which gathers what the last expressions of its body give.

const
  valueless = {nnkDiscardStmt, nnkContinueStmt, nnkBreakStmt, nnkRaiseStmt, nnkReturnStmt, nnkNilLit}
  endsInBody = {nnkStmtList, nnkStmtListExpr, nnkBlockStmt, nnkBlockExpr, nnkForStmt, nnkWhileStmt, nnkPragmaBlock,
    nnkElifBranch, nnkElifExpr, nnkElse, nnkElseExpr, nnkOfBranch, nnkExceptBranch}
  branching = {nnkIfStmt, nnkIfExpr, nnkWhenStmt, nnkCaseStmt, nnkTryStmt}

proc continuations(node: NimNode): seq[int] =
  ## The children in which the node can end.
  if node.kind in endsInBody or (node.kind == nnkPar and node.len == 1): return @[node.len - 1]
  if node.kind in branching:
    for index in ord(node.kind == nnkCaseStmt) ..< node.len:
      if node[index].kind != nnkFinally: result.add index

proc firstOutcome(node: NimNode): NimNode =
  if node.kind in valueless: return nil
  if node.continuations.len == 0: return node
  for index in node.continuations:
    result = firstOutcome(node[index])
    if result != nil: return

proc isPair(outcome: NimNode): bool = outcome.kind == nnkTableConstr and outcome.len == 1
proc isMember(outcome: NimNode): bool = outcome.kind == nnkCurly and outcome.len == 1

proc storing(node, target: NimNode): NimNode =
  if node.kind in valueless: return node
  if node.isPair: return newAssignment(nnkBracketExpr.newTree(target, node[0][0]), node[0][1])
  if node.isMember: return newCall("incl", target, node[0])
  if node.continuations.len == 0: return newCall("add", target, node)
  result = node.copyNimTree
  for index in node.continuations: result[index] = storing(node[index], target)

proc sample(node: NimNode; part: int): NimNode =
  ## An expression, never run, that has the type of the first outcome: of its key or its value, if it is a pair.
  if node.isPair: return node[0][part]
  if node.isMember: return node[0]
  if node.continuations.len == 0: return node
  if node.kind in {nnkElifBranch, nnkElifExpr, nnkWhileStmt}:
    # The condition may declare something, and the body may jump.
    let body = newStmtList(nnkDiscardStmt.newTree(node[0]), sample(node[1], part))
    return nnkForStmt.newTree(ident"_", infix(newLit(0), "..", newLit(0)), body)
  if node.kind in {nnkElse, nnkElseExpr, nnkOfBranch, nnkExceptBranch}: return sample(node[^1], part)
  result = node.copyNimTree
  if node.kind == nnkWhenStmt:
    for branch in result: branch[^1] = sample(branch[^1], part)
  elif node.kind in branching:
    for index in node.continuations:
      if firstOutcome(node[index]) != nil: return sample(node[index], part)
  else: result[^1] = sample(node[^1], part)

proc comprehension(init, body: NimNode): NimNode =
  let outcome = firstOutcome(body)
  if outcome == nil: error("there is nothing to collect", body)
  let implied = if outcome.isPair: "initTable" elif outcome.isMember: "initHashSet" else: "newSeq"
  let maker = if init == nil: ident(implied) else: init
  let instance = nnkBracketExpr.newTree(if maker.kind in nnkCallKinds: maker[0] else: maker)
  for part in 0 .. ord(outcome.isPair): instance.add newCall(bindSym"typeof", newBlockStmt(sample(body, part)))
  var start = newCall(instance)
  if maker.kind in nnkCallKinds: start.add maker[1 .. ^1]
  elif maker.eqIdent("newSeq"): start = newCall(bindSym"default", nnkBracketExpr.newTree(bindSym"seq", instance[1]))
  let target = genSym(nskVar, "collected")
  nnkStmtListExpr.newTree(newVarStmt(target, start), storing(body, target), target)

macro collect*(init, body: untyped): untyped = comprehension(init, body)
macro collect*(body: untyped): untyped = comprehension(nil, body)
