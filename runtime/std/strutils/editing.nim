## Removing and replacing parts of a string.

func strip*(s: string; leading = true; trailing = true; chars: set[char] = Whitespace): string =
  s.slice(if leading: s.endOfRun(chars, 0) else: 0, if trailing: s.startOfRun(chars, s.len) else: s.len)

func removePrefix*(s: var string; prefix: string) =
  if s.startsWith(prefix): s = s.slice(prefix.len)

func removeSuffix*(s: var string; suffix: string) =
  if s.endsWith(suffix): s = s.slice(0, s.len - suffix.len)

func removePrefix*(s: var string; chars: set[char] = Newlines) = s = s.slice(s.endOfRun(chars, 0))
func removeSuffix*(s: var string; chars: set[char] = Newlines) = s = s.slice(0, s.startOfRun(chars, s.len))
func removePrefix*(s: var string; c: char) = s.removePrefix({c})
func removeSuffix*(s: var string; c: char) = s.removeSuffix({c})

func stripLineEnd*(s: var string) =
  if s.endsWith("\r\n"): s = s.slice(0, -2)
  elif s != "" and s[^1] in {'\n' .. '\r'}: s = s.slice(0, -1)

func delete*(s: var string; slice: Slice[int]) =
  if slice.a notin 0 ..< s.len or slice.b notin 0 ..< s.len:
    raise newException(IndexDefect, "(slice: " & $slice & ", len: " & $s.len & ")")
  if slice.a <= slice.b: s = s.substr(0, slice.a - 1) & s.substr(slice.b + 1)

func delete*(s: var string; first, last: int) {.deprecated: "use `delete(s, first..last)`".} =
  s = s.substr(0, first - 1) & s.substr(last + 1)

func replace*(s, sub: string; by = ""): string = (if sub == "": s else: s.cutAt(sub).joined(by))
func replace*(s: string; sub, by: char): string = s.cutAt($sub).joined($by)

func isInWord(s: string; index: int): bool =
  index >= 0 and index < s.len and (s[index] in IdentChars or s[index] >= '\x80')

func replaceWord*(s, sub: string; by = ""): string =
  var copied = 0
  var found = if sub == "": -1 else: s.indexOf(sub, 0)
  while found >= 0:
    if not s.isInWord(found - 1) and not s.isInWord(found + sub.len):
      result.add s.slice(copied, found) & by
      copied = found + sub.len
    found = s.indexOf(sub, max(copied, found + 1))
  result.add s.slice(copied)

func multiReplace*(s: string; replacements: varargs[(string, string)]): string =
  var initials: set[char]
  for (sub, _) in replacements:
    if sub != "": initials.incl sub[0]
  var copied = 0
  var position = s.nextOf(initials, 0)
  while position < s.len:
    for (sub, by) in replacements:
      if sub != "" and s.hasAt(sub, position):
        result.add s.slice(copied, position) & by
        copied = position + sub.len
        break
    position = s.nextOf(initials, max(copied, position + 1))
  result.add s.slice(copied)
