## Reads tokens and numbers from text. Most routines return how many characters they took, and 0 for none.

import std/private/[bytestrings, numerals]

const
  identStart = {'a' .. 'z', 'A' .. 'Z', '_'}
  identChars = identStart + {'0' .. '9'}

type InterpolatedKind* = enum ikStr, ikDollar, ikVar, ikExpr

template parseBits(radix: int) {.dirty.} =
  let numeral = readBits(s, radix, start, maxLen)
  if numeral.length > 0: number = cast[T](numeral.bits)
  result = numeral.length

func parseBin*[T: SomeInteger](s: string; number: var T; start = 0; maxLen = 0): int = parseBits(2)
func parseOct*[T: SomeInteger](s: string; number: var T; start = 0; maxLen = 0): int = parseBits(8)
func parseHex*[T: SomeInteger](s: string; number: var T; start = 0; maxLen = 0): int = parseBits(16)

func parseIdent*(s: string; start = 0): string =
  if start < s.len and s[start] in identStart: s.slice(start, s.endOfRun(identChars, start)) else: ""

func parseIdent*(s: string; ident: var string; start = 0): int =
  let found = parseIdent(s, start)
  if found != "": ident = found
  found.len

func parseChar*(s: string; c: var char; start = 0): int =
  if start >= s.len: return 0
  c = s[start]
  1

func skipWhitespace*(s: string; start = 0): int = s.endOfRun(blanks, start) - start
func skip*(s, token: string; start = 0): int = (if s.hasAt(token, start): token.len else: 0)

func skipIgnoreCase*(s, token: string; start = 0): int =
  if s.slice(start, start + token.len).lowerAscii == token.lowerAscii: token.len else: 0

func skipUntil*(s: string; until: set[char]; start = 0): int = s.nextOf(until, start) - start
func skipUntil*(s: string; until: char; start = 0): int = s.nextOf($until, start) - start
func skipWhile*(s: string; toSkip: set[char]; start = 0): int = s.endOfRun(toSkip, start) - start

func parseUntil*(s: string; token: var string; until: set[char]; start = 0): int =
  token = s.slice(start, s.nextOf(until, start))
  token.len

func parseUntil*(s: string; token: var string; until: char; start = 0): int =
  token = s.slice(start, s.nextOf($until, start))
  token.len

func parseUntil*(s: string; token: var string; until: string; start = 0): int =
  token = s.slice(start, if until == "": s.len else: s.nextOf(until, start))
  token.len

func parseWhile*(s: string; token: var string; validChars: set[char]; start = 0): int =
  token = s.slice(start, s.endOfRun(validChars, start))
  token.len

func captureBetween*(s: string; first: char; second = '\0'; start = 0): string =
  let opened = s.nextOf($first, start) + 1
  s.slice(opened, s.nextOf($(if second == '\0': first else: second), opened))

func parseBiggestInt*(s: string; number: var BiggestInt; start = 0): int =
  result = integerLength(s, start)
  if result > 0: number = int64Value(s.slice(start, start + result))

func parseInt*(s: string; number: var int; start = 0): int =
  result = integerLength(s, start)
  if result > 0: number = intValue(s.slice(start, start + result))

func parseSaturatedNatural*(s: string; b: var int; start = 0): int =
  result = if s.hasAt("-", start): 0 else: integerLength(s, start)
  if result > 0: b = 0
  for c in s.slice(start, start + result):
    let digit = digitValue(c)
    if digit < 10: b = if b > (high(int) - digit) div 10: high(int) else: b * 10 + digit

func parseBiggestUInt*(s: string; number: var BiggestUInt; start = 0): int =
  result = integerLength(s, start)
  if result > 0: number = uint64Value(s.slice(start, start + result))

func parseUInt*(s: string; number: var uint; start = 0): int =
  result = integerLength(s, start)
  if result > 0: number = uint(uint64Value(s.slice(start, start + result)))

func parseFloat*(s: string; number: var float; start = 0): int =
  result = floatLength(s, start)
  if result > 0: number = floatValue(s.slice(start, start + result))

func parseBiggestFloat*(s: string; number: var BiggestFloat; start = 0): int = parseFloat(s, number, start)

func parseSize*(s: openArray[char]; size: var int64; alwaysBin = false): int =
  let text = s.substr.lowerAscii
  var amount = 0.0
  result = parseFloat(text, amount)
  if result == 0 or amount < 0: return 0
  let unitAt = text.endOfRun(blanks, result)
  let power = if unitAt < text.len: "bkmgtpezy".indexOf($text[unitAt], 0) else: -1
  if unitAt < text.len: result = unitAt
  if power >= 0:
    inc result
    let binary = text.hasAt("i", result)
    result += ord(binary)
    result += text.skip("b", result)
    var scale = 1.0
    for _ in 1 .. power: scale *= (if binary or alwaysBin: 1024.0 else: 1000.0)
    amount *= scale
  size = if amount + 0.5 >= float(high(int64)): high(int64) else: int64(amount + 0.5)

func closingBrace(s: string; opening: int): int =
  var depth = 0
  for position in opening ..< s.len:
    if s[position] == '{': inc depth
    elif s[position] == '}': dec depth
    if depth == 0: return position
  raise newException(ValueError, "Expected closing '}': " & s.slice(opening + 1))

func readFragment(s: string; position: var int): tuple[kind: InterpolatedKind, value: string] =
  let start = position
  if s[start] != '$':
    position = s.nextOf("$", start)
    (ikStr, s.slice(start, position))
  elif s.hasAt("$$", start):
    position += 2
    (ikDollar, "$")
  elif s.hasAt("${", start):
    position = s.closingBrace(start + 1) + 1
    (ikExpr, s.slice(start + 2, position - 1))
  else:
    let name = parseIdent(s, start + 1)
    if name == "": raise newException(ValueError, "Unable to parse a variable name at " & s.slice(start))
    position += name.len + 1
    (ikVar, name)

iterator interpolatedFragments*(s: string): tuple[kind: InterpolatedKind, value: string] =
  var position = 0
  while position < s.len: yield readFragment(s, position)

# The same for any run of characters.

func parseBin*[T: SomeInteger](s: openArray[char]; number: var T; maxLen = 0): int =
  parseBin(s.substr, number, 0, maxLen)
func parseOct*[T: SomeInteger](s: openArray[char]; number: var T; maxLen = 0): int =
  parseOct(s.substr, number, 0, maxLen)
func parseHex*[T: SomeInteger](s: openArray[char]; number: var T; maxLen = 0): int =
  parseHex(s.substr, number, 0, maxLen)
func parseIdent*(s: openArray[char]; ident: var string): int = parseIdent(s.substr, ident)
func parseIdent*(s: openArray[char]): string = parseIdent(s.substr)
func parseChar*(s: openArray[char]; c: var char): int = parseChar(s.substr, c)
func skipWhitespace*(s: openArray[char]): int = skipWhitespace(s.substr)
func skip*(s, token: openArray[char]): int = skip(s.substr, token.substr)
func skipIgnoreCase*(s, token: openArray[char]): int = skipIgnoreCase(s.substr, token.substr)
func skipUntil*(s: openArray[char]; until: set[char]): int = skipUntil(s.substr, until)
func skipUntil*(s: openArray[char]; until: char): int = skipUntil(s.substr, until)
func skipWhile*(s: openArray[char]; toSkip: set[char]): int = skipWhile(s.substr, toSkip)
func parseUntil*(s: openArray[char]; token: var string; until: set[char]): int = parseUntil(s.substr, token, until)
func parseUntil*(s: openArray[char]; token: var string; until: char): int = parseUntil(s.substr, token, until)
func parseUntil*(s: openArray[char]; token: var string; until: string): int = parseUntil(s.substr, token, until)
func parseWhile*(s: openArray[char]; token: var string; validChars: set[char]): int =
  parseWhile(s.substr, token, validChars)
func captureBetween*(s: openArray[char]; first: char; second = '\0'): string = captureBetween(s.substr, first, second)
func parseBiggestInt*(s: openArray[char]; number: var BiggestInt): int = parseBiggestInt(s.substr, number)
func parseInt*(s: openArray[char]; number: var int): int = parseInt(s.substr, number)
func parseSaturatedNatural*(s: openArray[char]; b: var int): int = parseSaturatedNatural(s.substr, b)
func parseBiggestUInt*(s: openArray[char]; number: var BiggestUInt): int = parseBiggestUInt(s.substr, number)
func parseUInt*(s: openArray[char]; number: var uint): int = parseUInt(s.substr, number)
func parseBiggestFloat*(s: openArray[char]; number: var BiggestFloat): int = parseFloat(s.substr, number)
func parseFloat*(s: openArray[char]; number: var float): int = parseFloat(s.substr, number)

iterator interpolatedFragments*(s: openArray[char]): tuple[kind: InterpolatedKind, value: string] =
  for fragment in interpolatedFragments(s.substr): yield fragment
