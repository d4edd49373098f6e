## Strings, seqs and arrays.

proc len*(x: string): int {.magic: "Length".}
proc len*(x: cstring): int {.magic: "Length".}
proc len*[T](x: seq[T]): int {.magic: "Length".}
proc len*[T](x: openArray[T]): int {.magic: "Length".}
proc len*[I, T](x: array[I, T]): int {.magic: "Length".}
proc len*(x: typedesc[array]): int {.magic: "Length".}
proc low*(x: string): int {.magic: "Low".}
proc low*(x: cstring): int {.magic: "Low".}
proc low*[T](x: openArray[T]): int {.magic: "Low".}
proc low*[I, T](x: array[I, T]): I {.magic: "Low".}
proc high*(x: string): int {.magic: "High".}
proc high*(x: cstring): int {.magic: "High".}
proc high*[T](x: openArray[T]): int {.magic: "High".}
proc high*[I, T](x: array[I, T]): I {.magic: "High".}

proc `[]`*[T: seq | array | openArray | string | cstring | tuple; I: SomeInteger | enum | char | bool](
    a: T; i: I): auto {.magic: "Index".}
proc `[]=`*[T: seq | array | openArray | string | tuple; I: SomeInteger | enum | char | bool](a: T; i: I; x: typed) {.
  magic: "IndexAssign".}

proc `@`*[T](a: openArray[T]): seq[T] {.magic: "ToSeq".}
proc toOpenArray*[T](x: openArray[T]; first, last: int): openArray[T] {.magic: "View".}
proc toOpenArray*[I, T](x: array[I, T]; first, last: I): openArray[T] {.magic: "View".}
proc toOpenArray*(x: string; first, last: int): openArray[char] {.magic: "View".}
proc toOpenArrayByte*(x: openArray[char]; first, last: int): seq[byte] = cast[seq[byte]](toOpenArray(x, first, last))
proc toOpenArrayChar*(x: openArray[byte]; first, last: int): string = cast[string](@(toOpenArray(x, first, last)))

proc textOf(x: cstring): string {.magic: "ToString".}
proc `&`*(x, y: string): string {.magic: "Concatenate".}
proc `&`*(x: string; y: char): string {.magic: "Concatenate".}
proc `&`*(x: char; y: string): string {.magic: "Concatenate".}
proc `&`*(x, y: char): string {.magic: "Concatenate".}
proc add*(x: var string; y: string) {.magic: "Concatenate", inPlace.}
proc add*(x: var string; y: char) {.magic: "Concatenate", inPlace.}
proc add*(x: var string; y: cstring) {.magic: "Concatenate", inPlace.}
proc add*(x: var cstring; y: cstring) = x = cstring(textOf(x) & textOf(y))
proc `&=`*(x: var string; y: string) {.magic: "Concatenate", inPlace.}
template `&=`*(x, y: typed) = add(x, y)
proc setLen*(s: var string; newlen: Natural) {.magic: "WithLength", inPlace.}
proc newString*(len: Natural): string {.importjs: "\"\\0\".repeat(#)".}
template newStringOfCap*(cap: Natural): string = ""
template newStringUninit*(len: Natural): string = newString(len)

proc part(s: openArray[char]; first, stop: int): string {.importjs: "#.slice(#, #)".}
proc substr*(s: string; first, last: int): string = s.part(max(first, 0), max(last + 1, 0))
proc substr*(s: string; first = 0): string = s.part(max(first, 0), s.len)
proc substr*(s: openArray[char]): string = s.part(0, s.len)
proc insert*(x: var string; item: string; i = 0.Natural) = x = x.part(0, i) & item & x.part(i, x.len)

proc newSeq*[T](len: Natural = 0): seq[T] {.magic: "NewSeq".}
template newSeq*[T](s: var seq[T]; len: Natural) = s = newSeq[T](len)
template newSeqOfCap*[T](cap: Natural): seq[T] = default(seq[T])
proc newSeqUninit*[T](len: Natural): seq[T] {.magic: "NewSeq".}
proc newSeqUninitialized*[T](len: Natural): seq[T] {.magic: "NewSeq".}
proc setLen*[T](s: var seq[T]; newlen: Natural) {.magic: "SetLength".}
proc add*[T](x: var seq[T]; y: sink T) {.magic: "Append".}

proc setLenUninit*[T](s: var seq[T]; newlen: Natural) {.magic: "SetLength".}
proc shrink*[T](x: var seq[T]; newLen: Natural) {.magic: "SetLength".}

proc grow*[T](x: var seq[T]; newLen: Natural; value: T) =
  while x.len < newLen: x.add value

proc arrayWith*[T](y: T; size: static int): array[size, T] =
  for index in 0 ..< size: result[index] = y

proc add*[T](x: var seq[T]; y: openArray[T]) =
  for index in 0 ..< y.len: x.add y[index]

proc `&`*[T](x: sink seq[T]; y: seq[T]): seq[T] =
  result = x
  result.add y

proc `&`*[T](x: sink seq[T]; y: sink T): seq[T] =
  result = x
  result.add y

proc `&`*[T](x: sink T; y: seq[T]): seq[T] =
  result = @[x]
  result.add y

proc checkIndex(index, length: int): int {.runtime: "system".}
proc removeAt[T](s: var seq[T]; index: int): seq[T] {.importjs: "#.splice(#, 1)", discardable.}
proc insertAt[T](s: var seq[T]; index: int; item: sink T) {.importjs: "#.splice(#, 0, #)".}

proc pop*[T](s: var seq[T]): T {.runtime: "system.takeLast".}
proc insert*[T](x: var seq[T]; item: sink T; i = 0.Natural) = x.insertAt(checkIndex(i, x.len + 1), item)
proc delete*[T](x: var seq[T]; i: Natural) = x.removeAt(checkIndex(i, x.len))

proc del*[T](x: var seq[T]; i: Natural) =
  swap x[i], x[x.high]
  discard x.pop()

proc indexOfItem[T](items: openArray[T]; item: T): int {.importjs: "#.indexOf(#)".}
proc hasItem[T](items: openArray[T]; item: T): bool {.importjs: "#.includes(#)".}
proc hasText(text: openArray[char]; part: string): bool {.importjs: "#.includes(#)".}
proc textOf(c: char): string {.magic: "ToString".}

proc find*[T, S](a: T; item: S): int {.inline.} =
  when S is (SomeInteger or string) and T is seq[S]: indexOfItem(a, item)
  else:
    for each in items(a):
      if each == item: return
      inc result
    result = -1

proc contains*[T](a: openArray[T]; item: T): bool {.inline.} =
  when T is char and T isnot range: hasText(a, textOf(item))
  elif T is (SomeInteger or string): hasItem(a, item)
  else: find(a, item) >= 0
