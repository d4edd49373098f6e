## Cutting a string into pieces, and joining them.

func cutOff(pieces: var seq[string]; first: int): seq[string] {.importjs: "#.splice(#)".}

func split*(s: string; sep: string; maxsplit: int = -1): seq[string] =
  result = if sep == "": @[s] else: s.cutAt(sep)
  if maxsplit >= 0 and maxsplit < result.len:
    let rest = result.cutOff(maxsplit)
    result.add rest.joined(sep)

func split*(s: string; sep: char; maxsplit: int = -1): seq[string] = s.split($sep, maxsplit)

func split*(s: string; seps: set[char] = Whitespace; maxsplit: int = -1): seq[string] =
  var start = 0
  while start <= s.len:
    let stop = if result.len == maxsplit: s.len else: s.nextOf(seps, start)
    result.add s.slice(start, stop)
    start = stop + 1

func rsplit*(s: string; sep: string; maxsplit: int = -1): seq[string] =
  var pieces: seq[string]
  var stop = s.len
  while sep != "" and stop > 0 and pieces.len != maxsplit:
    let found = s.lastIndexOf(sep, stop - 1)
    if found < 0: break
    pieces.add s.slice(found + sep.len, stop)
    stop = found
  pieces.add s.slice(0, stop)
  pieces.backwards

func rsplit*(s: string; sep: char; maxsplit: int = -1): seq[string] = s.rsplit($sep, maxsplit)

func rsplit*(s: string; seps: set[char] = Whitespace; maxsplit: int = -1): seq[string] =
  let others = AllChars - seps
  var pieces: seq[string]
  var stop = s.len
  while stop >= 0:
    let start = if pieces.len == maxsplit: 0 else: s.startOfRun(others, stop)
    pieces.add s.slice(start, stop)
    stop = start - 1
  pieces.backwards

func splitLines*(s: string; keepEol = false): seq[string] =
  if not keepEol and s.indexOf("\r", 0) < 0: return s.cutAt("\n")
  var start = 0
  while start <= s.len:
    let stop = s.nextOf(Newlines, start)
    let next = stop + (if s.hasAt("\r\n", stop): 2 else: 1)
    result.add s.slice(start, if keepEol: next else: stop)
    start = next

func splitWhitespace*(s: string; maxsplit: int = -1): seq[string] =
  var start = s.endOfRun(Whitespace, 0)
  while start < s.len:
    let stop = if result.len == maxsplit: s.len else: s.nextOf(Whitespace, start)
    result.add s.slice(start, stop)
    start = s.endOfRun(Whitespace, stop)

template yieldEach(pieces: seq[string]) =
  for piece in items(pieces): yield piece

iterator split*(s: string; sep: char; maxsplit: int = -1): string = yieldEach s.split(sep, maxsplit)
iterator split*(s: string; sep: string; maxsplit: int = -1): string = yieldEach s.split(sep, maxsplit)
iterator split*(s: string; seps: set[char] = Whitespace; maxsplit: int = -1): string = yieldEach s.split(seps, maxsplit)
iterator splitLines*(s: string; keepEol = false): string = yieldEach s.splitLines(keepEol)
iterator splitWhitespace*(s: string; maxsplit: int = -1): string = yieldEach s.splitWhitespace(maxsplit)
iterator rsplit*(s: string; sep: char; maxsplit: int = -1): string = yieldEach s.rsplit(sep, maxsplit).backwards

iterator rsplit*(s: string; seps: set[char] = Whitespace; maxsplit: int = -1): string =
  yieldEach s.rsplit(seps, maxsplit).backwards

iterator rsplit*(s: string; sep: string; maxsplit: int = -1; keepSeparators: bool = false): string =
  yieldEach s.rsplit(sep, maxsplit).backwards

iterator tokenize*(s: string; seps: set[char] = Whitespace): tuple[token: string, isSep: bool] =
  var start = 0
  while start < s.len:
    let isSep = s[start] in seps
    let stop = if isSep: s.endOfRun(seps, start) else: s.nextOf(seps, start)
    yield (s.slice(start, stop), isSep)
    start = stop

func join*(a: openArray[string]; sep: string = ""): string {.importjs: "#.join(#)".}

proc join*[T: not string](a: openArray[T]; sep: string = ""): string =
  for index, item in a:
    if index > 0: result.add sep
    result.add $item

func addSep*(dest: var string; sep = ", "; startLen: Natural = 0) =
  if dest.len > startLen: dest.add sep
