## Nodes from Nim's values, with `%`, and from literals, with `%*`.

template `%`*(j: JsonNode): JsonNode = j
func `%`*(s: string): JsonNode = newJString(s)
func `%`*(b: bool): JsonNode = newJBool(b)
func `%`*(n: int): JsonNode = newJInt(n)
func `%`*(n: BiggestInt): JsonNode = newJInt(n)
func `%`*(n: BiggestUInt): JsonNode = (if n > uint64(high(int64)): newJNumeral($n) else: newJInt(int64(n)))
func `%`*(n: uint): JsonNode = %uint64(n)
func `%`*(n: float): JsonNode = (if abs(n) < Inf: newJFloat(n) else: newJString($n))
proc `%`*(o: enum): JsonNode = newJString($o)

func `%`*(keyVals: openArray[tuple[key: string, val: JsonNode]]): JsonNode =
  result = if keyVals.len == 0: newJArray() else: newJObject()
  for (key, val) in keyVals: result.fields[key] = val

proc `%`*[T](elements: openArray[T]): JsonNode =
  result = newJArray()
  for each in elements: result.elems.add %each

proc `%`*[T](table: Table[string, T] | OrderedTable[string, T]): JsonNode =
  result = newJObject()
  for key, val in table.pairs: result.fields[key] = %val

proc `%`*[T](opt: Option[T]): JsonNode = (if opt.isSome: %opt.get else: newJNull())

proc `%`*[T: object](o: T): JsonNode =
  result = newJObject()
  for key, val in o.fieldPairs: result.fields[key] = %val

proc `%`*(o: ref object): JsonNode = (if o.isNil: newJNull() else: %o[])

proc builder(literal: NimNode): NimNode =
  var operand = literal
  case literal.kind
  of nnkNilLit: return newCall(bindSym"newJNull")
  of nnkPar:
    if literal.len == 1: return builder(literal[0])
  of nnkBracket:
    if literal.len == 0: return newCall(bindSym"newJArray")
    operand = nnkBracket.newTree
    for each in literal: operand.add builder(each)
  of nnkCurly, nnkTableConstr:
    if literal.len == 0: return newCall(bindSym"newJObject")
    operand = nnkTableConstr.newTree
    for each in literal:
      each.expectKind nnkExprColonExpr
      operand.add newColonExpr(each[0], builder(each[1]))
  else: discard
  newCall(bindSym("%", brOpen), operand)

macro `%*`*(x: untyped): untyped = builder(x)
