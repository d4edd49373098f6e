## What all ordinal types have: limits, order and steps.

proc low*[T: Ordinal | enum | range | SomeFloat | array](x: typedesc[T]): auto {.magic: "Low".}
proc high*[T: Ordinal | enum | range | SomeFloat | array](x: typedesc[T]): auto {.magic: "High".}
proc low*[T: Ordinal | enum | range](x: T): T {.magic: "Low".}
proc high*[T: Ordinal | enum | range](x: T): T {.magic: "High".}

type
  Natural* = range[0 .. high(int)]
  Positive* = range[1 .. high(int)]

proc ord*[T: Ordinal | enum](x: T): int {.magic: "Ord".}
proc chr*(u: range[0 .. 255]): char {.magic: "Convert".}
proc succ*[T, V: Ordinal](x: T; y: V = 1): T {.magic: "Successor".}
proc pred*[T, V: Ordinal](x: T; y: V = 1): T {.magic: "Predecessor".}
proc inc*[T, V: Ordinal](x: var T; y: V = 1) {.magic: "Successor", inPlace.}
proc dec*[T, V: Ordinal](x: var T; y: V = 1) {.magic: "Predecessor", inPlace.}

proc `==`*[Enum: enum](x, y: Enum): bool {.magic: "Equal".}
proc `<`*[Enum: enum](x, y: Enum): bool {.magic: "Less".}
proc `<=`*[Enum: enum](x, y: Enum): bool {.magic: "LessOrEqual".}
