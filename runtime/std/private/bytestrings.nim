## JavaScript's string methods, and the scans that the text modules share. No index is checked.

{.push overflowChecks: off.} # Positions in a string come nowhere near the limit of `int`.

func slice*(s: string; first: int): string {.importjs: "#.slice(#)".}
func slice*(s: string; first, stop: int): string {.importjs: "#.slice(#, #)".}
func indexOf*(s, part: string; start: int): int {.importjs: "#.indexOf(#, #)".}
func lastIndexOf*(s, part: string; start: int): int {.importjs: "#.lastIndexOf(#, #)".}
func hasAt*(s, part: string; start: int): bool {.importjs: "#.startsWith(#, #)".}
func repeated*(s: string; count: int): string {.importjs: "#.repeat(#)".}
func padStart*(s: string; width: int; filler: string): string {.importjs: "#.padStart(#, #)".}
func padEnd*(s: string; width: int; filler: string): string {.importjs: "#.padEnd(#, #)".}
func cutAt*(s, separator: string): seq[string] {.importjs: "#.split(#)".}
func joined*(parts: seq[string]; separator: string): string {.importjs: "#.join(#)".}
func backwards*(parts: sink seq[string]): seq[string] {.importjs: "#.reverse()".}
func lowerAscii*(text: string): string {.runtime: "text".}
func upperAscii*(text: string): string {.runtime: "text".}

const blanks* = {' ', '\t' .. '\r'}

func endOfRun*(s: string; chars: set[char]; start: int): int =
  ## The first index from `start` whose character is not one of `chars`.
  result = start
  while result < s.len and s[result] in chars: inc result

func nextOf*(s: string; chars: set[char]; start: int): int =
  ## The first index from `start` whose character is one of `chars`, or the length.
  result = start
  while result < s.len and s[result] notin chars: inc result

func startOfRun*(s: string; chars: set[char]; stop: int): int =
  ## Where the run of `chars` that ends before `stop` begins.
  result = stop
  while result > 0 and s[result - 1] in chars: dec result

func nextOf*(s, part: string; start: int): int =
  let found = s.indexOf(part, start)
  if found < 0: max(s.len, start) else: found

{.pop.}
