## Arithmetic and comparison of integers, floats and truth values.

proc `and`*(x, y: bool): bool {.magic: "And".}
proc `or`*(x, y: bool): bool {.magic: "Or".}
proc `xor`*(x, y: bool): bool {.magic: "Xor".}

template comparisons(T: untyped) {.dirty.} =
  proc `==`*(x, y: T): bool {.magic: "Equal".}
  proc `<`*(x, y: T): bool {.magic: "Less".}
  proc `<=`*(x, y: T): bool {.magic: "LessOrEqual".}

template numberOperations(T: untyped) {.dirty.} =
  comparisons T
  proc `+`*(x, y: T): T {.magic: "Add".}
  proc `-`*(x, y: T): T {.magic: "Subtract".}
  proc `*`*(x, y: T): T {.magic: "Multiply".}

template signedOperations(T: untyped) {.dirty.} =
  proc `+`*(x: T): T {.magic: "Unchanged".}
  proc `-`*(x: T): T {.magic: "Negate".}
  proc abs*(x: T): T {.magic: "Abs".}
  proc min*(x, y: T): T {.magic: "Min".}
  proc max*(x, y: T): T {.magic: "Max".}

template integerOperations(T: untyped) {.dirty.} =
  numberOperations T
  proc `div`*(x, y: T): T {.magic: "Div".}
  proc `mod`*(x, y: T): T {.magic: "Mod".}
  proc `and`*(x, y: T): T {.magic: "BitAnd".}
  proc `or`*(x, y: T): T {.magic: "BitOr".}
  proc `xor`*(x, y: T): T {.magic: "BitXor".}
  proc `not`*(x: T): T {.magic: "BitNot".}
  proc `shl`*(x: T; y: SomeInteger): T {.magic: "ShiftLeft".}
  proc `shr`*(x: T; y: SomeInteger): T {.magic: "ShiftRight".}

template signedInteger(T: untyped) {.dirty.} =
  integerOperations T
  signedOperations T
  proc ashr*(x: T; y: SomeInteger): T {.magic: "ShiftRight".}

template floatOperations(T: untyped) {.dirty.} =
  numberOperations T
  signedOperations T
  proc `/`*(x, y: T): T {.magic: "Divide".}

signedInteger int
signedInteger int8
signedInteger int16
signedInteger int32
signedInteger int64
integerOperations uint
integerOperations uint8
integerOperations uint16
integerOperations uint32
integerOperations uint64
floatOperations float
floatOperations float32
comparisons bool
comparisons char
comparisons string

template `!=`*(x, y: untyped): untyped {.callsite.} = not (x == y)
template `>`*(x, y: untyped): untyped {.callsite.} = y < x
template `>=`*(x, y: untyped): untyped {.callsite.} = y <= x

proc `+=`*[T: SomeInteger](x: var T; y: T) {.magic: "Add", inPlace.}
proc `-=`*[T: SomeInteger](x: var T; y: T) {.magic: "Subtract", inPlace.}
proc `*=`*[T: SomeInteger](x: var T; y: T) {.magic: "Multiply", inPlace.}
proc `+=`*[T: SomeFloat](x: var T; y: T) {.magic: "Add", inPlace.}
proc `-=`*[T: SomeFloat](x: var T; y: T) {.magic: "Subtract", inPlace.}
proc `*=`*[T: SomeFloat](x: var T; y: T) {.magic: "Multiply", inPlace.}
proc `/=`*[T: SomeFloat](x: var T; y: T) {.magic: "Divide", inPlace.}

proc `/`*(x, y: int): float {.magic: "Divide".}
proc toFloat*(i: int): float {.magic: "Convert".}
proc toBiggestFloat*(i: BiggestInt): BiggestFloat {.magic: "Convert".}
proc toInt*(f: float): int = int(if f >= 0: f + 0.5 else: f - 0.5)
proc toBiggestInt*(f: BiggestFloat): BiggestInt = BiggestInt(if f >= 0: f + 0.5 else: f - 0.5)

const
  Inf* = 1.0 / 0.0
  NegInf* = -Inf
  NaN* = 0.0 / 0.0

template unsignedOperations(T, U: untyped) {.dirty.} =
  proc `+%`*(x, y: T): T = cast[T](cast[U](x) + cast[U](y))
  proc `-%`*(x, y: T): T = cast[T](cast[U](x) - cast[U](y))
  proc `*%`*(x, y: T): T = cast[T](cast[U](x) * cast[U](y))
  proc `/%`*(x, y: T): T = cast[T](cast[U](x) div cast[U](y))
  proc `%%`*(x, y: T): T = cast[T](cast[U](x) mod cast[U](y))
  proc `<%`*(x, y: T): bool = cast[U](x) < cast[U](y)
  proc `<=%`*(x, y: T): bool = cast[U](x) <= cast[U](y)

unsignedOperations int, uint
unsignedOperations int8, uint8
unsignedOperations int16, uint16
unsignedOperations int32, uint32
unsignedOperations int64, uint64

template `>%`*(x, y: untyped): untyped = y <% x
template `>=%`*(x, y: untyped): untyped = y <=% x
template likely*(val: bool): bool = val
template unlikely*(val: bool): bool = val
