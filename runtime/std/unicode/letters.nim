## Kinds of runes, and letter case.

func isAlpha*(c: Rune): bool {.runtime: "unicode.isLetter".}
func toLower*(c: Rune): Rune {.runtime: "unicode.lowerPoint".}
func toUpper*(c: Rune): Rune {.runtime: "unicode.upperPoint".}
func isLower*(c: Rune): bool = c.toUpper != c
func isUpper*(c: Rune): bool = c.toLower != c
func isTitle*(c: Rune): bool = c.isUpper and c.isLower

func toTitle*(c: Rune): Rune =
  # Only the Latin digraphs have a form between their capital and their small letter.
  if int(c) in 0x1C4 .. 0x1CC or int(c) in 0x1F1 .. 0x1F3: Rune(int(c.toUpper) + 1) else: c

func isWhiteSpace*(c: Rune): bool =
  case int32(c)
  of 9 .. 13, 0x20, 0x85, 0xA0, 0x1680, 0x2000 .. 0x200A, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000: true
  else: false

func isCombining*(c: Rune): bool =
  case int32(c)
  of 0x300 .. 0x36F, 0x1AB0 .. 0x1AFF, 0x1DC0 .. 0x1DFF, 0x20D0 .. 0x20FF, 0xFE20 .. 0xFE2F: true
  else: false

func isAlpha*(s: string): bool =
  for rune in s.runes:
    if not rune.isAlpha: return false
  s != ""

func isSpace*(s: string): bool =
  for rune in s.runes:
    if not rune.isWhiteSpace: return false
  s != ""

func isAscii(s: string): bool = s.endOfRun({'\0' .. '\x7F'}, 0) == s.len

func toLower*(s: string): string =
  if s.isAscii: return s.lowerAscii
  for rune in s.runes: result.add rune.toLower.toUTF8

func toUpper*(s: string): string =
  if s.isAscii: return s.upperAscii
  for rune in s.runes: result.add rune.toUpper.toUTF8

func swapCase*(s: string): string =
  for rune in s.runes: result.add toUTF8(if rune.isUpper: rune.toLower else: rune.toUpper)

func capitalize*(s: string): string = (if s == "": "" else: s.runeAt(0).toUpper.toUTF8 & s.slice(s.runeEnd(0)))

func title*(s: string): string =
  var startsWord = true
  for rune in s.runes:
    result.add toUTF8(if startsWord: rune.toUpper else: rune)
    startsWord = rune.isWhiteSpace

func cmpRunesIgnoreCase*(a, b: string): int =
  let left = a.toRunes
  let right = b.toRunes
  for index in 0 ..< min(left.len, right.len):
    result = int(left[index].toLower) - int(right[index].toLower)
    if result != 0: return
  result = a.len - b.len

func graphemeLen*(s: string; i: Natural): Natural =
  if i >= s.len: return 0
  var stop = s.runeEnd(i)
  while stop < s.len and s.runeAt(stop).isCombining: stop = s.runeEnd(stop)
  stop - i

func reversed*(s: string): string =
  while result.len < s.len: result = s.slice(result.len, result.len + s.graphemeLen(result.len)) & result
