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

proc escapedChar(c: char): string {.runtime: "system".}
proc inQuotes(text: string): string {.runtime: "system".}
proc addEscapedChar*(s: var string; c: char) = s.add escapedChar(c)

template shown(x: untyped): string =
  ## A value as it appears inside a collection.
  when x is (string or cstring): inQuotes($x)
  elif x is char: '\'' & escapedChar(x) & '\''
  else: $x

proc addQuoted*[T](s: var string; x: T) = s.add shown(x)

proc isNamed(T: typedesc): bool {.magic: "HasFieldNames".}

template shownOrNil(x: untyped): string =
  when x is (ref or ptr or cstring or pointer or proc): (if x.isNil: "nil" else: shown(x))
  else: shown(x)

proc countOfParts(T: typedesc): int {.magic: "Arity".}
iterator labelled[T](x: T): RootObj {.magic: "FieldLabels".}

template closing(T: typedesc): string = (when not isNamed(T) and countOfParts(T) == 1: ",)" else: ")")

proc `$`*[T: tuple | object](x: T): string =
  result = "("
  for label, value in labelled(x):
    result.add label & (when compiles($value): shownOrNil(value) else: "...")
  result.add closing(T)

proc joined[T](items: openArray[T]): string {.importjs: "#.join(\", \")".}

template listed(x: untyped; opening, closing: string) =
  result = opening
  var separator = ""
  for each in x:
    result.add separator & shownOrNil(each)
    separator = ", "
  result.add closing

proc `$`*[T](x: set[T]): string = listed(x, "{", "}")

template listedItems(x: untyped; T: typedesc; opening: string) =
  when T is SomeInteger: result = opening & joined(x) & "]"
  else: listed(x, opening, "]")

proc `$`*[T](x: seq[T]): string {.inline.} = listedItems(x, T, "@[")
proc `$`*[I, T](x: array[I, T]): string {.inline.} = listedItems(x, T, "[")
proc `$`*[T](x: openArray[T]): string {.inline.} = listedItems(x, T, "[")
proc `$`*[T, U](x: HSlice[T, U]): string = $x.a & " .. " & $x.b
