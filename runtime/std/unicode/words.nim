## Splitting, stripping and padding by runes.

const unicodeSpaces = [
  Rune 9, Rune 10, Rune 11, Rune 12, Rune 13, Rune 0x20, Rune 0x85, Rune 0xA0, Rune 0x1680, Rune 0x2000, Rune 0x2001,
  Rune 0x2002, Rune 0x2003, Rune 0x2004, Rune 0x2005, Rune 0x2006, Rune 0x2007, Rune 0x2008, Rune 0x2009, Rune 0x200A,
  Rune 0x2028, Rune 0x2029, Rune 0x202F, Rune 0x205F, Rune 0x3000]

func split*(s: string; seps: openArray[Rune] = unicodeSpaces; maxsplit: int = -1): seq[string] =
  if s == "": return
  var start, position = 0
  while position < s.len and result.len != maxsplit:
    let stop = s.runeEnd(position)
    if s.runeAt(position) in seps:
      result.add s.slice(start, position)
      start = stop
    position = stop
  result.add s.slice(start)

func split*(s: string; sep: Rune; maxsplit: int = -1): seq[string] = s.split([sep], maxsplit)
func splitWhitespace*(s: string): seq[string] = s.split

template yieldEach(pieces: seq[string]) =
  for piece in items(pieces): yield piece

iterator split*(s: string; sep: Rune; maxsplit: int = -1): string = yieldEach s.split(sep, maxsplit)
iterator splitWhitespace*(s: string): string = yieldEach s.splitWhitespace

iterator split*(s: string; seps: openArray[Rune] = unicodeSpaces; maxsplit: int = -1): string =
  yieldEach s.split(seps, maxsplit)

func strip*(s: string; leading = true; trailing = true; runes: openArray[Rune] = unicodeSpaces): string =
  var start = 0
  var stop = s.len
  while leading and start < stop and s.runeAt(start) in runes: start = s.runeEnd(start)
  while trailing and start < stop:
    let (rune, length) = s.lastRune(stop - 1)
    # Nim 2.2 does not recognise a rune of three or more bytes from its end, and so leaves it there.
    if length > 2 or rune notin runes: break
    stop -= length
  s.slice(start, stop)

func align*(s: string; count: Natural; padding = ' '.Rune): string = padding.repeat(max(count - s.runeLen, 0)) & s
func alignLeft*(s: string; count: Natural; padding = ' '.Rune): string = s & padding.repeat(max(count - s.runeLen, 0))

proc translate*(s: string; replacements: proc(key: string): string): string {.effectsOf: replacements.} =
  var word = ""
  for piece in s.utf8:
    if not piece.isSpace: word.add piece
    else:
      if word != "": result.add replacements(word)
      result.add piece
      word = ""
  if word != "": result.add replacements(word)
