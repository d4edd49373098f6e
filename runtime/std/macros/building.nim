## Constructors for common shapes.

proc newTree*(kind: NimNodeKind; children: varargs[NimNode]): NimNode = newNimNode(kind).add(children)

proc textNode(kind: NimNodeKind; text: string): NimNode =
  result = newNimNode(kind)
  result.strVal = text

proc integerNode(kind: NimNodeKind; value: BiggestInt): NimNode =
  result = newNimNode(kind)
  result.intVal = value

proc floatNode(kind: NimNodeKind; value: BiggestFloat): NimNode =
  result = newNimNode(kind)
  result.floatVal = value

proc newIdentNode*(i: string): NimNode = ident(i)
proc newStrLitNode*(s: string): NimNode = textNode(nnkStrLit, s)
proc newCommentStmtNode*(s: string): NimNode = textNode(nnkCommentStmt, s)
proc newIntLitNode*(i: BiggestInt): NimNode = integerNode(nnkIntLit, i)
proc newFloatLitNode*(f: BiggestFloat): NimNode = floatNode(nnkFloatLit, f)
proc newEmptyNode*(): NimNode = newNimNode(nnkEmpty)
proc newNilLit*(): NimNode = newNimNode(nnkNilLit)
proc toStrLit*(n: NimNode): NimNode = newStrLitNode(repr(n))

proc newCall*(theProc: NimNode; args: varargs[NimNode]): NimNode = newTree(nnkCall, theProc).add(args)
proc newCall*(theProc: string; args: varargs[NimNode]): NimNode = newCall(ident(theProc), args)
proc newStmtList*(stmts: varargs[NimNode]): NimNode = newTree(nnkStmtList, stmts)
proc newPar*(exprs: NimNode): NimNode = newTree(nnkPar, exprs)
proc newPar*(exprs: varargs[NimNode]): NimNode = newTree(nnkPar, exprs)
proc newBlockStmt*(label, body: NimNode): NimNode = newTree(nnkBlockStmt, label, body)
proc newBlockStmt*(body: NimNode): NimNode = newBlockStmt(newEmptyNode(), body)
proc newIdentDefs*(name, kind: NimNode; default = newEmptyNode()): NimNode = newTree(nnkIdentDefs, name, kind, default)
proc newVarStmt*(name, value: NimNode): NimNode = newTree(nnkVarSection, newIdentDefs(name, newEmptyNode(), value))
proc newLetStmt*(name, value: NimNode): NimNode = newTree(nnkLetSection, newIdentDefs(name, newEmptyNode(), value))
proc newConstStmt*(name, value: NimNode): NimNode =
  newTree(nnkConstSection, newTree(nnkConstDef, name, newEmptyNode(), value))
proc newAssignment*(lhs, rhs: NimNode): NimNode = newTree(nnkAsgn, lhs, rhs)
proc newDotExpr*(a, b: NimNode): NimNode = newTree(nnkDotExpr, a, b)
proc newColonExpr*(a, b: NimNode): NimNode = newTree(nnkExprColonExpr, a, b)
proc prefix*(node: NimNode; op: string): NimNode = newTree(nnkPrefix, ident(op), node)
proc postfix*(node: NimNode; op: string): NimNode = newTree(nnkPostfix, ident(op), node)
proc infix*(a: NimNode; op: string; b: NimNode): NimNode = newTree(nnkInfix, ident(op), a, b)

proc unpackPrefix*(node: NimNode): tuple[node: NimNode; op: string] =
  expectKind(node, nnkPrefix)
  (node[1], $node[0])

proc unpackPostfix*(node: NimNode): tuple[node: NimNode; op: string] =
  expectKind(node, nnkPostfix)
  (node[1], $node[0])

proc unpackInfix*(node: NimNode): tuple[left: NimNode; op: string; right: NimNode] =
  expectKind(node, nnkInfix)
  (node[1], $node[0], node[2])

proc newIfStmt*(branches: varargs[tuple[cond, body: NimNode]]): NimNode =
  if branches.len == 0: error("If statement must have at least one branch")
  result = newNimNode(nnkIfStmt)
  for (condition, body) in branches: result.add newTree(nnkElifBranch, condition, body)

proc newEnum*(name: NimNode; fields: openArray[NimNode]; public, pure: bool): NimNode =
  expectKind(name, nnkIdent)
  if fields.len == 0: error("Enum must contain at least one field")
  let members = newTree(nnkEnumTy, newEmptyNode())
  for member in fields:
    expectKind(member, {nnkIdent, nnkEnumFieldDef})
    members.add member
  let marked = if public: postfix(name, "*") else: name
  let head = if pure: newTree(nnkPragmaExpr, marked, newTree(nnkPragma, ident"pure")) else: marked
  newTree(nnkTypeSection, newTree(nnkTypeDef, head, newEmptyNode(), members))

proc foldRight(op, pack: NimNode; count: int; innermost: NimNode): NimNode =
  result = innermost
  for step in 1 .. count: result = newCall(op, pack[count - step], result)

proc nestList*(op: NimNode; pack: NimNode; init: NimNode): NimNode = foldRight(op, pack, pack.len, init)

proc nestList*(op: NimNode; pack: NimNode): NimNode =
  if pack.len == 0: error("`nestList` expects a node with at least 1 child")
  foldRight(op, pack, pack.len - 1, pack.last)

macro unpackVarargs*(callee: untyped; args: varargs[untyped]): untyped = newCall(callee, args[0 .. ^1])
