## The program's arguments.

proc commandLine(): seq[string] {.runtime: "os".}

proc paramCount*(): int = commandLine().high
proc paramStr*(i: int): string = commandLine()[i]
proc commandLineParams*(): seq[string] = commandLine()[1 .. ^1]

proc parseCmdLine*(c: string): seq[string] =
  var position = 0
  while true:
    while position < c.len and c[position] in {' ', '\t', '\n', '\r'}: inc position
    if position >= c.len: return
    let opening = c[position]
    let quoted = opening in {'"', '\''}
    let start = position + ord(quoted)
    position = start
    while position < c.len and (if quoted: c[position] != opening else: c[position] > ' '): inc position
    result.add c[start ..< position]
    if quoted or position == start: inc position
