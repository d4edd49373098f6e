## Padding and indentation.

func repeat*(c: char; count: Natural): string = repeated($c, count)
func repeat*(s: string; n: Natural): string {.importjs: "#.repeat(#)".}
func spaces*(n: Natural): string {.importjs: "\" \".repeat(#)".}
func align*(s: string; count: Natural; padding = ' '): string = s.padStart(count, $padding)
func alignLeft*(s: string; count: Natural; padding = ' '): string = s.padEnd(count, $padding)

func center*(s: string; width: int; fillChar: char = ' '): string =
  s.padStart((width + s.len) div 2, $fillChar).padEnd(width, $fillChar)

func indent*(s: string; count: Natural; padding: string = " "): string =
  let margin = padding.repeat(count)
  margin & s.splitLines.joined("\n" & margin)

func unindent*(s: string; count: Natural = int.high; padding: string = " "): string =
  var lines = s.splitLines
  for index, line in lines:
    var removed = 0
    while removed < count and padding != "" and line.hasAt(padding, removed): inc removed
    lines[index] = line.slice(removed * padding.len)
  lines.joined("\n")

func indentation*(s: string): Natural =
  var least = -1
  for line in s.splitLines:
    let margin = line.endOfRun({' '}, 0)
    if margin < line.len and (least < 0 or margin < least): least = margin
  max(least, 0)

func dedent*(s: string; count: Natural = indentation(s)): string = s.unindent(count)

func insertSep*(s: string; sep = '_'; digits = 3): string =
  let start = s.nextOf(Digits, 0)
  result = s.slice(0, start)
  for index in start ..< s.len:
    if index > start and (s.len - index) mod digits == 0: result.add sep
    result.add s[index]
