## Counting, and walking through containers. A `{.magic.}` iterator becomes JavaScript's own loop where it can, and
## its body is used elsewhere.

template stepThrough(T: typedesc; first, last, step: int) =
  var position = first
  while (if step > 0: position <= last else: position >= last):
    yield T(position)
    position += step

iterator countup*[T](a, b: T; step: Positive = 1): T {.magic: "CountUp".} = stepThrough(T, ord(a), ord(b), step)
iterator countdown*[T](a, b: T; step: Positive = 1): T {.magic: "CountDown".} = stepThrough(T, ord(a), ord(b), -step)
iterator `..`*[T](a, b: T): T {.magic: "CountUp".} = stepThrough(T, ord(a), ord(b), 1)
iterator `..<`*[T](a, b: T): T {.magic: "CountBelow".} = stepThrough(T, ord(a), ord(b) - 1, 1)

template counting(T: untyped) {.dirty.} =
  iterator `..`*(a, b: T): T {.magic: "CountUp".} = discard
  iterator `..<`*(a, b: T): T {.magic: "CountBelow".} = discard

counting int32
counting int64
counting uint32
counting uint64

iterator `||`*[S, T](a: S, b: T, annotation: static string = "parallel for"): T =
  for each in T(a) .. b: yield each

iterator `||`*[S, T](a: S, b: T, step: Positive, annotation: static string = "parallel for"): T =
  for each in countup(T(a), b, step): yield each

iterator items*[T: Ordinal](s: Slice[T]): T =
  for each in s.a .. s.b: yield each

iterator items*[T: enum and Ordinal](E: typedesc[T]): T =
  for each in low(E) .. high(E): yield each

iterator items*[T](a: set[T]): T =
  for position in ord(low(T)) .. ord(high(T)):
    let each = cast[T](position)
    if each in a: yield each

template indicesOf(a, index, body: untyped) =
  let length = a.len
  for index in 0 ..< length:
    body
    when a is seq:
      if a.len != length: raise newException(AssertionDefect, "the length of the seq changed while iterating over it")

template walks(Container, Element: untyped) {.dirty.} =
  iterator items*[T](a: Container): lent Element {.magic: "Items".} = indicesOf(a, index): yield a[index]
  iterator mitems*[T](a: var Container): var Element {.magic: "Items".} = indicesOf(a, index): yield a[index]
  iterator pairs*[T](a: Container): tuple[key: int, val: Element] {.magic: "Pairs".} =
    indicesOf(a, index): yield (index, a[index])
  iterator mpairs*[T](a: var Container): tuple[key: int, val: var Element] {.magic: "Pairs".} =
    indicesOf(a, index): yield (index, a[index])

walks seq[T], T
walks openArray[T], T

iterator items*(a: string): char {.magic: "Items".} = discard
iterator mitems*(a: var string): var char {.magic: "Items".} = discard
iterator pairs*(a: string): tuple[key: int, val: char] {.magic: "Pairs".} = indicesOf(a, index): yield (index, a[index])
iterator mpairs*(a: var string): tuple[key: int, val: var char] {.magic: "Pairs".} =
  indicesOf(a, index): yield (index, a[index])

iterator items*(a: cstring): char =
  for each in textOf(a): yield each

iterator mitems*(a: var cstring): var char =
  var bytes = textOf(a)
  try:
    for each in mitems(bytes): yield each
  finally:
    a = cstring(bytes)

iterator pairs*(a: cstring): tuple[key: int, val: char] =
  for index, each in textOf(a): yield (index, each)

iterator items*[IX, T](a: array[IX, T]): T {.magic: "Items".} =
  for index in low(a) .. high(a): yield a[index]

iterator mitems*[IX, T](a: var array[IX, T]): var T {.magic: "Items".} =
  for index in low(a) .. high(a): yield a[index]

iterator pairs*[IX, T](a: array[IX, T]): tuple[key: IX, val: T] {.magic: "Pairs".} =
  for index in low(a) .. high(a): yield (IX(index), a[index])

iterator mpairs*[IX, T](a: var array[IX, T]): tuple[key: IX, val: var T] {.magic: "Pairs".} =
  for index in low(a) .. high(a): yield (IX(index), a[index])

iterator fields*[T: tuple | object](x: T): RootObj {.magic: "Fields".}
iterator fields*[S, T: tuple | object](x: S; y: T): RootObj {.magic: "Fields".}
iterator fieldPairs*[T: tuple | object](x: T): RootObj {.magic: "FieldPairs".}
iterator fieldPairs*[S, T: tuple | object](x: S; y: T): RootObj {.magic: "FieldPairs".}
