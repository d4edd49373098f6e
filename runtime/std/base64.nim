## Base64, with the standard alphabet or the one that is safe in URLs.

import std/private/bytestrings

const
  sharedDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
  notADigit = 255
  gaps = {' ', '\n', '\r'}

func encodeBytes(bytes: string; safe: bool): string =
  let digits = sharedDigits & (if safe: "-_" else: "+/")
  for start in countup(0, bytes.high, 3):
    var group = 0
    for index in start .. start + 2: group = group * 256 + (if index < bytes.len: ord(bytes[index]) else: 0)
    for place in 0 .. 3: result.add(if start + place > bytes.len: '=' else: digits[(group shr (18 - 6 * place)) and 63])

func encode*[T: byte | char](s: openArray[T]; safe = false): string =
  when T is char: encodeBytes(s.substr, safe) else: encodeBytes(cast[string](@s), safe)

func encode*[T: SomeInteger and not byte](s: openArray[T]; safe = false): string {.
    deprecated: "use `byte` or `char` instead".} =
  var bytes = ""
  for each in s: bytes.add cast[char](each)
  encodeBytes(bytes, safe)

func encodeMime*(s: string; lineLen = 75.Positive; newLine = "\r\n"; safe = false): string =
  let encoded = encodeBytes(s, safe)
  for start in countup(0, encoded.high, lineLen):
    if start > 0: result.add newLine
    result.add encoded.slice(start, start + lineLen)

func sextet(c: char): int =
  case c
  of 'A' .. 'Z': ord(c) - ord('A')
  of 'a' .. 'z': ord(c) - ord('a') + 26
  of '0' .. '9': ord(c) - ord('0') + 52
  of '+', '-': 62
  of '/', '_': 63
  else: notADigit

func initDecodeTable*(): array[256, char] =
  for code in 0 .. 255: result[code] = chr(sextet(chr(code)))

func decode*(s: string): string =
  var pending, bits = 0
  let stop = s.startOfRun(gaps + {'='}, s.len)
  for index in 0 ..< stop:
    let c = s[index]
    # Blanks may stand between groups of four digits.
    if bits == 0 and c in gaps and s.startOfRun(gaps, index) < stop - 4: continue
    if sextet(c) == notADigit:
      raise newException(ValueError,
        "Invalid base64 format character `" & c & "` (ord " & $ord(c) & ") at location " & $index & ".")
    pending = pending mod 64 * 64 + sextet(c)
    bits += 6
    if bits >= 8:
      bits -= 8
      result.add chr((pending shr bits) and 255)
