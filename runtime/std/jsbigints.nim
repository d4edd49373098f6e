## Integers of any size: JavaScript's `bigint`.

type JsBigInt* = distinct int64
  ## Only the representation is that of `int64`; no operation here cuts a value down to 64 bits.

func big*(integer: SomeInteger): JsBigInt {.importjs: "BigInt(#)".}
func big*(integer: cstring): JsBigInt {.importjs: "BigInt(#)".}
func `'big`*(num: cstring): JsBigInt {.importjs: "BigInt(#.replaceAll(\"_\", \"\"))".}

func toCstring*(this: JsBigInt; radix: 2..36): cstring {.importjs: "#.toString(Number(#))".}
func toCstring*(this: JsBigInt): cstring {.importjs: "#.toString()".}
func `$`*(this: JsBigInt): string = $toCstring(this) & 'n'
func toNumber*(this: JsBigInt): int {.importjs: "Number(#)".}

func signedBits(bits: int; value: JsBigInt): JsBigInt {.importjs: "BigInt.asIntN(#, #)".}
func unsignedBits(bits: int; value: JsBigInt): JsBigInt {.importjs: "BigInt.asUintN(#, #)".}
func wrapToInt*(this: JsBigInt; bits: Natural): JsBigInt = signedBits(bits, this)
func wrapToUint*(this: JsBigInt; bits: Natural): JsBigInt = unsignedBits(bits, this)

func `+`*(x, y: JsBigInt): JsBigInt {.importjs: "# + #".}
func `-`*(x, y: JsBigInt): JsBigInt {.importjs: "# - #".}
func `*`*(x, y: JsBigInt): JsBigInt {.importjs: "# * #".}
func `div`*(x, y: JsBigInt): JsBigInt {.importjs: "# / #".}
func `mod`*(x, y: JsBigInt): JsBigInt {.importjs: "# % #".}
func `**`*(x, y: JsBigInt): JsBigInt {.importjs: "# ** #".}
func `and`*(x, y: JsBigInt): JsBigInt {.importjs: "# & #".}
func `or`*(x, y: JsBigInt): JsBigInt {.importjs: "# | #".}
func `xor`*(x, y: JsBigInt): JsBigInt {.importjs: "# ^ #".}
func `shl`*(a, b: JsBigInt): JsBigInt {.importjs: "# << #".}
func `shr`*(a, b: JsBigInt): JsBigInt {.importjs: "# >> #".}
func `-`*(this: JsBigInt): JsBigInt {.importjs: "-#".}
func `<`*(x, y: JsBigInt): bool {.importjs: "# < #".}
func `<=`*(x, y: JsBigInt): bool {.importjs: "# <= #".}
func `==`*(x, y: JsBigInt): bool {.importjs: "# === #".}

func `+=`*(x: var JsBigInt; y: JsBigInt) = x = x + y
func `-=`*(x: var JsBigInt; y: JsBigInt) = x = x - y
func `*=`*(x: var JsBigInt; y: JsBigInt) = x = x * y
func `/=`*(x: var JsBigInt; y: JsBigInt) = x = x div y
func inc*(this: var JsBigInt; amount: JsBigInt) = this += amount
func dec*(this: var JsBigInt; amount: JsBigInt) = this -= amount
func inc*(this: var JsBigInt) = this += JsBigInt(1)
func dec*(this: var JsBigInt) = this -= JsBigInt(1)

proc `+`*(_: JsBigInt): JsBigInt {.error: "JavaScript has no unary plus for a bigint".}
proc low*(_: typedesc[JsBigInt]): JsBigInt {.error: "a JsBigInt has no lowest value".}
proc high*(_: typedesc[JsBigInt]): JsBigInt {.error: "a JsBigInt has no highest value".}
