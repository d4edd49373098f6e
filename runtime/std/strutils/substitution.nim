## Format strings with `$1`, `$#` and `$name`.

func invalidFormat(formatstr: string) {.noreturn.} =
  raise newException(ValueError, "invalid format string: " & formatstr)

func argumentIndex(key: string; arguments: openArray[string]): int =
  ## A number counts from 1, or from the end if it is negative. A name is followed by its value.
  if key != "" and integerLength(key, 0) == key.len:
    return if key[0] == '-': arguments.len + intValue(key) else: intValue(key) - 1
  for index in countup(0, arguments.len - 2, 2):
    if arguments[index].normalize == key.normalize: return index + 1
  -1

func `%`*(formatstr: string; a: openArray[string]): string =
  const nameChars = IdentChars + {'\x80' .. '\xFF'}
  var position = 0
  var unnumbered = 0
  while true:
    let dollar = formatstr.indexOf("$", position)
    if dollar < 0 or dollar == formatstr.high: return result & formatstr.slice(position)
    result.add formatstr.slice(position, dollar)
    position = dollar + 2
    var index = unnumbered
    case formatstr[dollar + 1]
    of '$':
      result.add '$'
      continue
    of '#': inc unnumbered
    of '{':
      position = formatstr.nextOf("}", position) + 1
      index = argumentIndex(formatstr.slice(dollar + 2, position - 1), a)
    else:
      position = formatstr.endOfRun(if formatstr[dollar + 1] in {'-', '1' .. '9'}: Digits else: nameChars, position)
      index = argumentIndex(formatstr.slice(dollar + 1, position), a)
    if index < 0 or index >= a.len: invalidFormat(formatstr)
    result.add a[index]

func `%`*(formatstr, a: string): string = formatstr % [a]
func format*(formatstr: string; a: varargs[string, `$`]): string = formatstr % a
func addf*(s: var string; formatstr: string; a: varargs[string, `$`]) = s.add formatstr % a
