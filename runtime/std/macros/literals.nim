## Trees that stand for values.

proc newLit*(c: char): NimNode = integerNode(nnkCharLit, ord(c))
proc newLit*(i: int): NimNode = integerNode(nnkIntLit, i)
proc newLit*(i: int8): NimNode = integerNode(nnkInt8Lit, i)
proc newLit*(i: int16): NimNode = integerNode(nnkInt16Lit, i)
proc newLit*(i: int32): NimNode = integerNode(nnkInt32Lit, i)
proc newLit*(i: int64): NimNode = integerNode(nnkInt64Lit, i)
proc newLit*(i: uint): NimNode = integerNode(nnkUIntLit, cast[BiggestInt](i))
proc newLit*(i: uint8): NimNode = integerNode(nnkUInt8Lit, BiggestInt(i))
proc newLit*(i: uint16): NimNode = integerNode(nnkUInt16Lit, BiggestInt(i))
proc newLit*(i: uint32): NimNode = integerNode(nnkUInt32Lit, BiggestInt(i))
proc newLit*(i: uint64): NimNode = integerNode(nnkUInt64Lit, cast[BiggestInt](i))
proc newLit*(f: float32): NimNode = floatNode(nnkFloat32Lit, f)
proc newLit*(f: float64): NimNode = floatNode(nnkFloat64Lit, f)
proc newLit*(s: string): NimNode = newStrLitNode(s)
proc newLit*(b: bool): NimNode = (if b: bindSym"true" else: bindSym"false")

proc treeOfType(T: typedesc): NimNode {.magic: "TypeSpelling".}
proc isNamedTuple(T: typedesc): bool {.magic: "HasFieldNames".}

proc newLit*(arg: enum): NimNode = newCall(treeOfType(typeof(arg)), newLit(ord(arg)))

template addLiterals(list: NimNode; values: untyped): NimNode =
  mixin newLit
  let filled = list
  for each in values: filled.add newLit(each)
  filled

template addFields(list: NimNode; value: untyped): NimNode =
  mixin newLit
  let filled = list
  for label, each in fieldPairs(value): filled.add newColonExpr(ident(label), newLit(each))
  filled

proc newLit*[N, T](arg: array[N, T]): NimNode
proc newLit*[T](arg: seq[T]): NimNode
proc newLit*[T](s: set[T]): NimNode
proc newLit*[T: tuple](arg: T): NimNode
proc newLit*(arg: ref object): NimNode
proc newLit*(arg: object): NimNode = newTree(nnkObjConstr, treeOfType(typeof(arg))).addFields(arg)
proc newLit*(arg: ref object): NimNode = newTree(nnkObjConstr, treeOfType(typeof(arg))).addFields(arg[])
proc newLit*[N, T](arg: array[N, T]): NimNode = newNimNode(nnkBracket).addLiterals(arg)

proc newLit*[T](arg: seq[T]): NimNode =
  result = newTree(nnkPrefix, bindSym"@", newNimNode(nnkBracket).addLiterals(arg))
  if arg.len == 0: result = newCall(treeOfType(seq[T]), result)

proc newLit*[T](s: set[T]): NimNode =
  result = newNimNode(nnkCurly).addLiterals(s)
  if result.len == 0: result = newCall(treeOfType(set[T]), result)

proc newLit*[T: tuple](arg: T): NimNode =
  result = newNimNode(nnkTupleConstr).addFields(arg)
  when not isNamedTuple(T):
    for index, labelled in result: result[index] = labelled[1]
