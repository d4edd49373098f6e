## Questions about types, answered while transpiling.

import std/macros
export system.`$`

type
  HoleyEnum* = (not Ordinal) and enum
  OrdinalEnum* = Ordinal and enum
  StaticParam*[value: static auto] = object

proc name*(t: typedesc): string {.magic: "TypeName".}
proc arity*(t: typedesc): int {.magic: "Arity".}
proc genericHead*(t: typedesc): typedesc {.magic: "GenericHead".}
proc stripGenericParams*(t: typedesc): typedesc {.magic: "StripGenericParams".}
proc supportsCopyMem*(t: typedesc): bool {.magic: "SupportsCopyMem".}
proc hasDefaultValue*(t: typedesc): bool {.magic: "HasDefaultValue".}
proc isNamedTuple*(T: typedesc): bool {.magic: "IsNamedTuple".}
proc tupleLen*(T: typedesc[tuple]): int {.magic: "Arity".}
proc enumLen*(T: typedesc[enum]): int {.magic: "EnumLength".}
proc rangeBase*(T: typedesc[range]): typedesc {.magic: "RangeBase".}
proc distinctBase*(T: typedesc; recursive: static bool = true): typedesc {.magic: "DistinctBase".}
proc argumentsOf(T, Wrapper: typedesc): typedesc {.magic: "GenericArguments".}

template tupleLen*(t: tuple): int = tupleLen(typeof(t))
template rangeBase*[T: range](a: T): untyped = rangeBase(typeof(a))(a)
template pointerBase*[T](_: typedesc[ptr T | ref T]): typedesc = T
template get*(T: typedesc[tuple]; i: static int): untyped = typeof(zeroDefault(T)[i])
template genericParams*(T: typedesc): untyped = argumentsOf(T, StaticParam)

template distinctBase*[T](a: T; recursive: static bool = true): untyped =
  when T is distinct: distinctBase(typeof(a), recursive)(a) else: a

template elementType*(a: untyped): typedesc =
  typeof(for element in a: element)

template toUnsigned*(T: typedesc[SomeInteger and not range]): untyped =
  when T is SomeUnsignedInt: T
  elif T is int: uint
  elif T is int64: uint64
  elif T is int32: uint32
  elif T is int16: uint16
  else: uint8

template toSigned*(T: typedesc[SomeInteger and not range]): untyped =
  when T is SomeSignedInt: T
  elif T is uint: int
  elif T is uint64: int64
  elif T is uint32: int32
  elif T is uint16: int16
  else: int8

proc isClosure(fn: NimNode): bool {.compileTime.} =
  for pragma in fn.getTypeImpl[1]:
    if pragma.eqIdent("closure"): return true

proc hasClosure*(fn: NimNode): bool =
  fn.expectKind nnkSym
  fn.isClosure
