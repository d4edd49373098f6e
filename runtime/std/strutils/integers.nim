## Integers, truth values, enums and bytes as text, and back.

func lastDigits(bits: uint64; radix, count: int; filler: string): string =
  bits.inRadix(radix).upperAscii.padStart(count, filler).slice(-count)

func toBin*(x: BiggestInt; len: Positive): string = lastDigits(cast[uint64](x), 2, len, "0")
func toOct*(x: BiggestInt; len: Positive): string = lastDigits(cast[uint64](x), 8, len, "0")
func toOctal*(c: char): string = lastDigits(uint64(ord(c)), 8, 3, "0")

func toHex*[T: SomeInteger](x: T; len: Positive): string =
  when T is SomeUnsignedInt: lastDigits(uint64(x), 16, len, "0")
  else: lastDigits(cast[uint64](int64(x)), 16, len, if x < 0: "F" else: "0")

func toHex*[T: SomeInteger](x: T): string = toHex(x, 2 * sizeof(T))

func toHex*(s: string): string =
  const digits = "0123456789ABCDEF"
  for c in s: result.add digits[ord(c) shr 4] & digits[ord(c) and 15]

func intToStr*(x: int; minchars: Positive = 1): string =
  if x < 0: "-" & ($x).slice(1).padStart(minchars, "0") else: ($x).padStart(minchars, "0")

func requireWhole(s: string; length: int; kind: string) =
  if length == 0 or length < s.len: raise newException(ValueError, "invalid " & kind & ": " & s)

func wholeBits(s: string; radix: int; kind: string): uint64 =
  let numeral = readBits(s, radix, 0, 0)
  requireWhole(s, numeral.length, kind)
  numeral.bits

func fromBin*[T: SomeInteger](s: string): T = cast[T](wholeBits(s, 2, "binary integer"))
func fromOct*[T: SomeInteger](s: string): T = cast[T](wholeBits(s, 8, "oct integer"))
func fromHex*[T: SomeInteger](s: string): T = cast[T](wholeBits(s, 16, "hex integer"))
func parseBinInt*(s: string): int = fromBin[int](s)
func parseOctInt*(s: string): int = fromOct[int](s)
func parseHexInt*(s: string): int = fromHex[int](s)

template parseWhole(value: untyped; kind: string) {.dirty.} =
  # As in Nim, a numeral that is too large is reported before whatever follows it.
  let length = integerLength(s, 0)
  if length > 0: result = value(s.slice(0, length))
  requireWhole(s, length, kind)

func parseInt*(s: string): int = parseWhole(intValue, "integer")
func parseBiggestInt*(s: string): BiggestInt = parseWhole(int64Value, "integer")
func parseBiggestUInt*(s: string): BiggestUInt = parseWhole(uint64Value, "unsigned integer")
func parseUInt*(s: string): uint = uint(parseBiggestUInt(s))

func parseHexStr*(s: string): string =
  if s.len mod 2 == 1: raise newException(ValueError, "Incorrect hex string len")
  let wrong = s.endOfRun(HexDigits, 0)
  if wrong < s.len: raise newException(ValueError, "Invalid hex char `" & s[wrong] & "` (ord " & $ord(s[wrong]) & ")")
  for index in countup(0, s.high, 2): result.add chr(digitValue(s[index]) * 16 + digitValue(s[index + 1]))

func parseBool*(s: string): bool =
  case s.normalize
  of "1", "on", "true", "y", "yes": true
  of "0", "false", "n", "no", "off": false
  else: raise newException(ValueError, "cannot interpret as a bool: " & s)

proc membersOf(T: typedesc): auto {.magic: "EnumMembers".}
# Unlike `$`, this cannot be overloaded by the program.
proc spelled[T: enum](member: T): string {.magic: "ToString".}

func spellingsOf(T: typedesc): seq[string] =
  for member in membersOf(T):
    let spelling = nimIdentNormalize(spelled(member))
    if spelling in result:
      raiseAssert "Ambiguous enums cannot be parsed, field " & spelling & " appears multiple times!"
    result.add spelling

func parseEnum*[T: enum](s: string): T =
  const spellings = spellingsOf(T)
  let index = spellings.find(nimIdentNormalize(s))
  if index < 0: raise newException(ValueError, "Invalid enum value: " & s)
  membersOf(T)[index]

func parseEnum*[T: enum](s: string; default: T): T =
  const spellings = spellingsOf(T)
  let index = spellings.find(nimIdentNormalize(s))
  if index < 0: default else: membersOf(T)[index]

func escape*(s: string; prefix = "\""; suffix = "\""): string =
  result = prefix
  for c in s:
    if c in {'\\', '\'', '"'}: result.add '\\' & c
    elif c in {' ' .. '~'}: result.add c
    else: result.add "\\x" & toHex($c)
  result.add suffix

func unescape*(s: string; prefix = "\""; suffix = "\""): string =
  if not s.startsWith(prefix): raise newException(ValueError, "String does not start with: " & prefix)
  if not s.endsWith(suffix): raise newException(ValueError, "String does not end in: " & suffix)
  var position = prefix.len
  while position < s.len - suffix.len:
    if s[position] != '\\' or position == s.high:
      result.add s[position]
      inc position
    elif s[position + 1] == 'x':
      let numeral = readBits(s, 16, position + 2, 2)
      result.add chr(int(numeral.bits))
      position += 2 + numeral.length
    else:
      result.add s.slice(position + ord(s[position + 1] in {'\\', '\'', '"'}), position + 2)
      position += 2
