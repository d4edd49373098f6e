## Finding and counting parts of a string.

type SkipTable* = array[char, int]

func startsWith*(s, prefix: string): bool {.importjs: "#.startsWith(#)".}
func endsWith*(s, suffix: string): bool {.importjs: "#.endsWith(#)".}
func contains*(s, sub: string): bool {.importjs: "#.includes(#)".}
func startsWith*(s: string; prefix: char): bool = s != "" and s[0] == prefix
func endsWith*(s: string; suffix: char): bool = s != "" and s[^1] == suffix
func contains*(s: string; chars: set[char]): bool = s.nextOf(chars, 0) < s.len
func continuesWith*(s, substr: string; start: Natural): bool = s.hasAt(substr, start)

func upTo(s: string; last: int): string = (if last < 0: s else: s.slice(0, last + 1))

func find*(s, sub: string; start: Natural = 0; last = -1): int =
  if start > s.len: -1 elif sub == "": start else: s.upTo(last).indexOf(sub, start)

func find*(s: string; sub: char; start: Natural = 0; last = -1): int = s.upTo(last).indexOf($sub, start)

func find*(s: string; chars: set[char]; start: Natural = 0; last = -1): int =
  let searched = s.upTo(last)
  let found = searched.nextOf(chars, start)
  if found < searched.len: found else: -1

func rfind*(s, sub: string; start: Natural = 0; last = -1): int =
  if sub == "": return max(start, if last < 0: s.len else: last)
  let found = s.upTo(last).lastIndexOf(sub, s.len)
  if found < start: -1 else: found

func rfind*(s: string; sub: char; start: Natural = 0; last = -1): int = s.rfind($sub, start, last)

func rfind*(s: string; chars: set[char]; start: Natural = 0; last = -1): int =
  for index in countdown(s.upTo(last).high, start):
    if s[index] in chars: return index
  -1

func initSkipTable*(a: var SkipTable; sub: string) =
  for c in low(char) .. high(char): a[c] = sub.high - sub.slice(0, -1).lastIndexOf($c, sub.len)

func initSkipTable*(sub: string): SkipTable = initSkipTable(result, sub)

# JavaScript's own search is faster than any walk through the table.
func find*(a: SkipTable; s, sub: string; start: Natural = 0; last = -1): int = s.find(sub, start, last)

func count*(s: string; sub: char): int =
  for c in s:
    if c == sub: inc result

func count*(s: string; subs: set[char]): int =
  doAssert card(subs) > 0
  for c in s:
    if c in subs: inc result

func count*(s: string; sub: string; overlapping: bool = false): int =
  doAssert sub.len > 0
  var found = s.indexOf(sub, 0)
  while found >= 0:
    inc result
    found = s.indexOf(sub, found + (if overlapping: 1 else: sub.len))

func countLines*(s: string): int = 1 + s.count(Newlines) - s.count("\r\n")

func abbrev*(s: string; possibilities: openArray[string]): int =
  result = -1
  for index, candidate in possibilities:
    if candidate == s: return index
    if candidate.startsWith(s):
      if result >= 0: return -2
      result = index
