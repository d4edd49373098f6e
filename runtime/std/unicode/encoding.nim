## From bytes to runes and back. Like Nim, this reads the obsolete sequences of five and six bytes too.

func runeLenAt*(s: string; i: Natural): int =
  case s[i]
  of '\xC0' .. '\xDF': 2
  of '\xE0' .. '\xEF': 3
  of '\xF0' .. '\xF7': 4
  of '\xF8' .. '\xFB': 5
  of '\xFC' .. '\xFD': 6
  else: 1

func runeAt*(s: string; i: Natural): Rune =
  let length = s.runeLenAt(i)
  if length == 1: return Rune(ord(s[i]))
  if i + length > s.len: return Rune(0xFFFD)
  var point = int32(ord(s[i])) and (0x7F'i32 shr length)
  for index in i + 1 ..< i + length: point = (point shl 6) or (int32(ord(s[index])) and 0x3F)
  Rune(point)

func runeEnd(s: string; start: int): int =
  ## A sequence that is cut short counts as one byte.
  let stop = start + s.runeLenAt(start)
  if stop > s.len: start + 1 else: stop

template fastRuneAt*(s: openArray[char] or string; i: int; result: untyped; doInc = true) =
  let text = when s is string: s else: substr(s)
  result = runeAt(text, i)
  when doInc: i = runeEnd(text, i)

func size*(r: Rune): int =
  case int32(r)
  of 0x80 .. 0x7FF: 2
  of 0x800 .. 0xFFFF: 3
  of 0x10000 .. 0x1FFFFF: 4
  of 0x200000 .. 0x3FFFFFF: 5
  of 0x4000000 .. high(int32): 6
  else: 1

func toUTF8*(c: Rune): string =
  var point = int(c)
  if point < 0x80: return if point < 0: "" else: $chr(point)
  for _ in 2 .. c.size:
    result = chr(0x80 + point mod 64) & result
    point = point div 64
  result = chr(((0xFF00 shr c.size) and 0xFF) + point) & result

template fastToUTF8Copy*(c: Rune; s: var string; pos: int; doInc = true) =
  let bytes = toUTF8(c)
  s.setLen pos
  s.add bytes
  when doInc: inc pos, bytes.len

func `$`*(rune: Rune): string = rune.toUTF8
func add*(s: var string; c: Rune) = s.add c.toUTF8
func repeat*(c: Rune; count: Natural): string = c.toUTF8.repeated(count)

func `$`*(runes: seq[Rune]): string =
  for rune in runes: result.add rune.toUTF8

iterator runes*(s: string): Rune =
  var position = 0
  while position < s.len:
    let rune = s.runeAt(position)
    position = s.runeEnd(position)
    yield rune

iterator utf8*(s: string): string =
  var position = 0
  while position < s.len:
    let start = position
    position += s.runeLenAt(start)
    yield s.slice(start, position)

func toRunes*(s: string): seq[Rune] =
  for rune in s.runes: result.add rune

func runeLen*(s: string): int =
  var position = 0
  while position < s.len:
    position += s.runeLenAt(position)
    inc result

func validateUtf8*(s: string): int =
  var position = 0
  while position < s.len:
    if s[position] in {'\x80' .. '\xC1', '\xF8' .. '\xFF'}: return position
    let stop = position + s.runeLenAt(position)
    for index in position + 1 ..< stop:
      if index >= s.len or s[index] notin {'\x80' .. '\xBF'}: return position
    position = stop
  -1

func runeOffset*(s: string; pos: Natural; start: Natural = 0): int =
  result = start
  for _ in 1 .. pos:
    result += s.runeLenAt(result)
    if result >= s.len: return -1

func runeReverseOffset*(s: string; rev: Positive): (int, int) =
  let count = s.runeLen
  (if rev > count: count - rev else: s.runeOffset(count - rev), count)

func runeAtPos*(s: string; pos: int): Rune = s.runeAt(s.runeOffset(pos))

func runeStrAtPos*(s: string; pos: Natural): string =
  let start = s.runeOffset(pos)
  s[start ..< start + s.runeLenAt(start)]

func afterRunes(s: string; count, start: int): int =
  result = start
  for _ in 1 .. count:
    if result >= s.len: break
    result += s.runeLenAt(result)

func runeSubStr*(s: string; pos: int; len: int = int.high): string =
  # Nim 2.2 gives nothing for a part that counts from the end and reaches it, unless `len` covers the whole string.
  if pos < 0 and len >= -pos and len < s.runeLen: return ""
  let start = s.afterRunes(if pos < 0: s.runeLen + pos else: pos, 0)
  s.slice(start, if len < 0: s.afterRunes(s.runeLen + len, 0) else: s.afterRunes(len, start))

func lastRune*(s: string; last: int): (Rune, int) =
  var start = last
  while start > 0 and s[start] in {'\x80' .. '\xBF'}: dec start
  (s.runeAt(start), last - start + 1)
