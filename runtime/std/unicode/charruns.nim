## The same routines for any run of characters.

func runeLen*(s: openArray[char]): int = s.substr.runeLen
func runeLenAt*(s: openArray[char]; i: Natural): int = s.substr.runeLenAt(i)
func runeAt*(s: openArray[char]; i: Natural): Rune = s.substr.runeAt(i)
func validateUtf8*(s: openArray[char]): int = s.substr.validateUtf8
func runeOffset*(s: openArray[char]; pos: Natural; start: Natural = 0): int = s.substr.runeOffset(pos, start)
func runeReverseOffset*(s: openArray[char]; rev: Positive): (int, int) = s.substr.runeReverseOffset(rev)
func runeAtPos*(s: openArray[char]; pos: int): Rune = s.substr.runeAtPos(pos)
func runeStrAtPos*(s: openArray[char]; pos: Natural): string = s.substr.runeStrAtPos(pos)
func runeSubStr*(s: openArray[char]; pos: int; len: int = int.high): string = s.substr.runeSubStr(pos, len)
func lastRune*(s: openArray[char]; last: int): (Rune, int) = s.substr.lastRune(last)
func toRunes*(s: openArray[char]): seq[Rune] = s.substr.toRunes
func isAlpha*(s: openArray[char]): bool = s.substr.isAlpha
func isSpace*(s: openArray[char]): bool = s.substr.isSpace
func toLower*(s: openArray[char]): string = s.substr.toLower
func toUpper*(s: openArray[char]): string = s.substr.toUpper
func swapCase*(s: openArray[char]): string = s.substr.swapCase
func capitalize*(s: openArray[char]): string = s.substr.capitalize
func title*(s: openArray[char]): string = s.substr.title
func reversed*(s: openArray[char]): string = s.substr.reversed
func graphemeLen*(s: openArray[char]; i: Natural): Natural = s.substr.graphemeLen(i)
func cmpRunesIgnoreCase*(a, b: openArray[char]): int = cmpRunesIgnoreCase(a.substr, b.substr)
func align*(s: openArray[char]; count: Natural; padding = ' '.Rune): string = s.substr.align(count, padding)
func alignLeft*(s: openArray[char]; count: Natural; padding = ' '.Rune): string = s.substr.alignLeft(count, padding)
func splitWhitespace*(s: openArray[char]): seq[string] = s.substr.split
func split*(s: openArray[char]; sep: Rune; maxsplit: int = -1): seq[string] = s.substr.split(sep, maxsplit)

func split*(s: openArray[char]; seps: openArray[Rune] = unicodeSpaces; maxsplit: int = -1): seq[string] =
  s.substr.split(seps, maxsplit)

func strip*(s: openArray[char]; leading = true; trailing = true; runes: openArray[Rune] = unicodeSpaces): string =
  s.substr.strip(leading, trailing, runes)

proc translate*(s: openArray[char]; replacements: proc(key: string): string): string {.effectsOf: replacements.} =
  s.substr.translate(replacements)

iterator runes*(s: openArray[char]): Rune =
  for rune in s.substr.runes: yield rune

iterator utf8*(s: openArray[char]): string =
  for piece in s.substr.utf8: yield piece

iterator splitWhitespace*(s: openArray[char]): string = yieldEach s.splitWhitespace
iterator split*(s: openArray[char]; sep: Rune; maxsplit: int = -1): string = yieldEach s.split(sep, maxsplit)

iterator split*(s: openArray[char]; seps: openArray[Rune] = unicodeSpaces; maxsplit: int = -1): string =
  yieldEach s.split(seps, maxsplit)
