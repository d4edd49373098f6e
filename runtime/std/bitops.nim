## Single bits, ranges of bits, and counting them.

type BitsRange*[T] = range[0 .. sizeof(T) * 8 - 1]

template unsignedOf(T: typedesc): typedesc =
  when sizeof(T) == 1: uint8 elif sizeof(T) == 2: uint16 elif sizeof(T) == 4: uint32 else: uint64

template unsigned(x: untyped): untyped = cast[unsignedOf(typeof(x))](x)
template lowWord(x: untyped): uint32 = cast[uint32](unsigned(x))
template highWord(x: untyped): uint32 = cast[uint32](x shr 32)

func bitnot*[T: SomeInteger](x: T): T {.magic: "BitNot".}

template folding(name, operator: untyped; intrinsic: string) {.dirty.} =
  func name*[T: SomeInteger](x, y: T): T {.magic: intrinsic.}
  func name*[T: SomeInteger](x, y, z: T; more: varargs[T]): T =
    result = operator(operator(x, y), z)
    for each in more: result = operator(result, each)

folding bitand, `and`, "BitAnd"
folding bitor, `or`, "BitOr"
folding bitxor, `xor`, "BitXor"

func toMask*[T: SomeInteger](slice: Slice[int]): T =
  cast[T]((high(unsignedOf(T)) shr (sizeof(T) * 8 - slice.len)) shl slice.a)

func bitsliced*[T: SomeInteger](v: T; slice: Slice[int]): T =
  cast[T]((unsigned(v) and toMask[unsignedOf(T)](slice)) shr slice.a)

func bitslice*[T: SomeInteger](v: var T; slice: Slice[int]) = v = bitsliced(v, slice)

func masked*[T: SomeInteger](v, mask: T): T {.magic: "BitAnd".}
func setMasked*[T: SomeInteger](v, mask: T): T {.magic: "BitOr".}
func flipMasked*[T: SomeInteger](v, mask: T): T {.magic: "BitXor".}
func clearMasked*[T: SomeInteger](v, mask: T): T = v and not mask

template masking(applied, apply: untyped) {.dirty.} =
  func applied*[T: SomeInteger](v: T; slice: Slice[int]): T =
    cast[T](applied(unsigned(v), toMask[unsignedOf(T)](slice)))
  func apply*[T: SomeInteger](v: var T; mask: T) = v = applied(v, mask)
  func apply*[T: SomeInteger](v: var T; slice: Slice[int]) = v = applied(v, slice)

masking masked, mask
masking setMasked, setMask
masking clearMasked, clearMask
masking flipMasked, flipMask

func setBit*[T: SomeInteger](v: var T; bit: BitsRange[T]) = v = v or (T(1) shl bit)
func clearBit*[T: SomeInteger](v: var T; bit: BitsRange[T]) = v = v and not (T(1) shl bit)
func flipBit*[T: SomeInteger](v: var T; bit: BitsRange[T]) = v = v xor (T(1) shl bit)
func testBit*[T: SomeInteger](v: T; bit: BitsRange[T]): bool = ((v shr bit) and 1) == 1

func setBits*[T: SomeInteger](v: var T; bits: varargs[int]) =
  for bit in bits: v.setBit bit

func clearBits*[T: SomeInteger](v: var T; bits: varargs[int]) =
  for bit in bits: v.clearBit bit

func flipBits*[T: SomeInteger](v: var T; bits: varargs[int]) =
  for bit in bits: v.flipBit bit

func onesIn(word: uint32): int =
  var rest = word
  while rest != 0:
    rest = rest and (rest - 1)
    inc result

func zerosBefore(word: uint32): int {.importjs: "Math.clz32(#)".}
func zerosAfter(word: uint32): int = 32 - zerosBefore(not word and (word - 1))

func countSetBits*(x: SomeInteger): int =
  when sizeof(x) == 8: onesIn(cast[uint32](x)) + onesIn(highWord(x)) else: onesIn(lowWord(x))

func popcount*(x: SomeInteger): int = countSetBits(x)
func parityBits*(x: SomeInteger): int = countSetBits(x) mod 2

func countLeadingZeroBits*(x: SomeInteger): int =
  when sizeof(x) < 8: zerosBefore(lowWord(x)) - (32 - sizeof(x) * 8)
  else: (if highWord(x) == 0: 32 + zerosBefore(cast[uint32](x)) else: zerosBefore(highWord(x)))

func countTrailingZeroBits*(x: SomeInteger): int =
  when sizeof(x) < 8: zerosAfter(lowWord(x))
  else: (if cast[uint32](x) == 0: 32 + zerosAfter(highWord(x)) else: zerosAfter(cast[uint32](x)))

func firstSetBit*(x: SomeInteger): int = (if x == 0: 0 else: countTrailingZeroBits(x) + 1)
func fastLog2*(x: SomeInteger): int = sizeof(x) * 8 - 1 - countLeadingZeroBits(x)

func rotateLeftBits*[T: SomeUnsignedInt](value: T; shift: range[0 .. sizeof(T) * 8]): T =
  (value shl shift) or (value shr (sizeof(T) * 8 - shift))

func rotateRightBits*[T: SomeUnsignedInt](value: T; shift: range[0 .. sizeof(T) * 8]): T =
  (value shr shift) or (value shl (sizeof(T) * 8 - shift))

func reverseBits*[T: SomeUnsignedInt](x: T): T =
  for bit in 0 ..< sizeof(T) * 8: result = (result shl 1) or ((x shr bit) and 1)
