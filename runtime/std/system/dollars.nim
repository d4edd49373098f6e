## `$` for the built-in types.

proc `$`*(x: int): string {.magic: "ToString".}
proc `$`*(x: int64): string {.magic: "ToString".}
proc `$`*(x: uint64): string {.magic: "ToString".}
proc `$`*(x: int8 | int16 | int32 | uint | uint8 | uint16 | uint32): string {.magic: "ToString".}
proc `$`*(x: float): string {.magic: "ToString".}
proc `$`*(x: float32): string {.magic: "ToString".}
proc `$`*(x: bool): string {.magic: "ToString".}
proc `$`*(x: char): string {.magic: "ToString".}
proc `$`*(x: string): string {.magic: "ToString".}
proc `$`*(x: cstring): string {.magic: "ToString".}
proc `$`*[Enum: enum](x: Enum): string {.magic: "ToString".}
proc `$`*(t: typedesc): string {.magic: "TypeName".}

template addInt*(result: var string; x: SomeInteger) = result.add $x
template addFloat*(result: var string; x: SomeFloat) = result.add $x

proc escaped(c: char): string =
  const digits = "0123456789ABCDEF"
  case c
  of '\a' .. '\r': '\\' & "abtnvfr"[ord(c) - ord('\a')]
  of '\e': "\\e"
  of '\\', '\'', '"': '\\' & c
  elif c in {' ' .. '~'}: $c
  else: "\\x" & digits[ord(c) div 16] & digits[ord(c) mod 16]

proc addEscapedChar*(s: var string; c: char) = s.add escaped(c)

proc inQuotes(text: string): string =
  result = "\""
  for c in text:
    if c < '\x80': result.add escaped(c) else: result.add c
  result.add '"'

template shown(x: untyped): string =
  ## A value as it appears inside a collection.
  when x is (string or cstring): inQuotes($x)
  elif x is char: '\'' & escaped(x) & '\''
  elif compiles($x): $x
  else: "..."

proc addQuoted*[T](s: var string; x: T) = s.add shown(x)

proc isNamed(T: typedesc): bool {.magic: "HasFieldNames".}

template shownOrNil(x: untyped): string =
  when x is (ref or ptr or cstring or pointer or proc): (if x.isNil: "nil" else: shown(x))
  else: shown(x)

proc `$`*[T: tuple | object](x: T): string =
  result = "("
  var count {.used.} = 0
  for name, value in fieldPairs(x):
    if count > 0: result.add ", "
    inc count
    when isNamed(T): result.add name & ": "
    result.add(when compiles($value): shownOrNil(value) else: "...")
  when not isNamed(T):
    if count == 1: result.add ','
  result.add ')'

template listed(x: untyped; opening, closing: string) =
  result = opening
  var separator = ""
  for each in x:
    result.add separator & shownOrNil(each)
    separator = ", "
  result.add closing

proc `$`*[T](x: set[T]): string = listed(x, "{", "}")
proc `$`*[T](x: seq[T]): string = listed(x, "@[", "]")
proc `$`*[I, T](x: array[I, T]): string = listed(x, "[", "]")
proc `$`*[T](x: openArray[T]): string = listed(x, "[", "]")
proc `$`*[T, U](x: HSlice[T, U]): string = $x.a & " .. " & $x.b
