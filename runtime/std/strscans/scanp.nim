## Patterns written as Nim expressions. They never backtrack, and work on any input that has these four templates.

template atom*(input: string; idx: int; c: char): bool = idx < input.len and input[idx] == c
template atom*(input: string; idx: int; s: set[char]): bool = idx < input.len and input[idx] in s
template hasNxt*(input: string; idx: int): bool = idx < input.len
template nxt*(input: string; idx: int; step: int = 1) = inc(idx, step)
template success*(x: int): bool = x != 0

type Matcher = object
  setup, test, consume: NimNode ## `consume` runs once `test` has held.

proc matcher(test: NimNode; consume = newStmtList(); setup = newStmtList()): Matcher =
  Matcher(setup: setup, test: test, consume: consume)

proc attempt(m: Matcher): NimNode =
  ## An expression that consumes a match and tells whether there was one.
  let matched = nnkElifExpr.newTree(m.test, newStmtList(m.consume, newLit(true)))
  newBlockStmt(newStmtList(m.setup, nnkIfExpr.newTree(matched, nnkElseExpr.newTree(newLit(false)))))

proc withPlaceholders(code, input, idx: NimNode): NimNode =
  if code.kind == nnkPrefix and code[0].eqIdent("$") and code[1].kind in {nnkIdent, nnkSym}:
    if code[1].eqIdent("input"): return input
    if code[1].eqIdent("index"): return idx
    if $code[1] in ["_", "current"]: return nnkBracketExpr.newTree(input, idx)
  if code.len == 0: return code
  result = copyNimNode(code)
  for child in code: result.add withPlaceholders(child, input, idx)

proc measured(length, input, idx, action: NimNode): Matcher =
  let name = genSym(nskLet, "length")
  matcher(newCall("success", name), newStmtList(action, newCall("nxt", input, idx, name)), newLetStmt(name, length))

template repeatedly(input, idx, once: untyped; least, most: int): bool =
  var count = 0
  while count != most and hasNxt(input, idx) and once: inc count
  count >= least

proc repetition(m: Matcher; input, idx, least: NimNode; most = newLit(-1)): Matcher =
  matcher(newCall(bindSym"repeatedly", input, idx, m.attempt, least, most))

proc both(a, b: Matcher): Matcher = matcher(infix(a.attempt, "and", b.attempt))
proc optional(m: Matcher): Matcher = matcher(infix(m.attempt, "or", newLit(true)))

proc compile(pattern, input, idx, action: NimNode): Matcher =
  ## `action` runs before each step that consumes input.
  template operand(index: int): Matcher = compile(pattern[index], input, idx, action)
  template measuring(length: NimNode): Matcher = measured(length, input, idx, action)
  let operator = if pattern.kind in {nnkPrefix, nnkInfix}: $pattern[0] else: ""
  case pattern.kind
  of nnkCharLit, nnkCurly, nnkAccQuoted:
    matcher(newCall("atom", input, idx, pattern), newStmtList(action, newCall("nxt", input, idx)))
  of nnkStrLit .. nnkTripleStrLit: measuring newCall(bindSym"skip", input, pattern, idx)
  of nnkIdent, nnkSym: measuring newCall(pattern, input, idx)
  of nnkCall, nnkCommand: measuring withPlaceholders(pattern, input, idx)
  of nnkCurlyExpr: repetition(operand(0), input, idx, pattern[1], pattern[^1])
  of nnkPar, nnkTupleConstr, nnkArgList, nnkBracket:
    var sequence = if pattern.len == 0: matcher(newLit(true)) else: operand(0)
    for index in 1 ..< pattern.len: sequence = both(sequence, operand(index))
    sequence
  elif operator == "~": (let m = operand(1); matcher(prefix(m.test, "not"), m.consume, m.setup))
  elif operator == "?": optional(operand(1))
  elif operator in ["*", "+"] and pattern.len == 2: repetition(operand(1), input, idx, newLit(ord(operator == "+")))
  elif operator == "|": matcher(infix(operand(1).attempt, "or", operand(2).attempt))
  elif operator == "->": compile(pattern[1], input, idx, withPlaceholders(pattern[2], input, idx))
  elif operator in ["^*", "^+"]:
    let list = both(operand(1), repetition(both(operand(2), operand(1)), input, idx, newLit(0)))
    if operator == "^*": optional(list) else: list
  else:
    error("invalid pattern", pattern)
    Matcher()

macro scanp*(input, idx: typed; pattern: varargs[untyped]): bool = compile(pattern, input, idx, newStmtList()).attempt
