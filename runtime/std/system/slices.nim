## Slices, and indices that count from the end.

type
  HSlice*[T, U] = object
    a*: T
    b*: U
  Slice*[T] = HSlice[T, T]
  BackwardsIndex* {.fromEnd.} = distinct int

proc `..`*[T, U](a: sink T; b: sink U): HSlice[T, U] {.shortcut: "MakeSlice".} = HSlice[T, U](a: a, b: b)
template `^`*(x: int): BackwardsIndex = BackwardsIndex(x)
template `..^`*(a, b: untyped): untyped = a .. ^b
template `..<`*(a, b: untyped): untyped = a .. (when b is BackwardsIndex: succ(b) else: pred(b))

proc contains*[U, V, W](s: HSlice[U, V]; value: W): bool {.shortcut: "InSlice".} = s.a <= value and value <= s.b
proc len*[U: Ordinal; V: Ordinal](x: HSlice[U, V]): int = max(0, ord(x.b) - ord(x.a) + 1)

proc `[]`*[T](s: openArray[T]; i: BackwardsIndex): T {.magic: "Index".}
proc `[]=`*[T](s: var openArray[T]; i: BackwardsIndex; x: T) {.magic: "IndexAssign".}

template offsetIn(container, index: untyped): int =
  when index is BackwardsIndex: container.len - int(index)
  elif container is array: ord(index) - ord(low(container))
  else: int(index)

proc checkSpan(length, first, last: int) {.runtime: "system".}

proc `[]`*[T, U: Ordinal](s: string; x: HSlice[T, U]): string {.shortcut: "TakeSlice".} =
  s[s.offsetIn(x.a) .. s.offsetIn(x.b)]

proc `[]`*[T; U, V: Ordinal](s: openArray[T]; x: HSlice[U, V]): seq[T] {.shortcut: "TakeSlice".} =
  s[s.offsetIn(x.a) .. s.offsetIn(x.b)]
proc `[]`*[Idx, T; U, V: Ordinal](a: array[Idx, T]; x: HSlice[U, V]): seq[T] {.shortcut: "TakeSlice".} =
  (@a)[a.offsetIn(x.a) .. a.offsetIn(x.b)]

proc `[]=`*[T, U: Ordinal](s: var string; x: HSlice[T, U]; b: string) =
  let first = s.offsetIn(x.a)
  let last = max(s.offsetIn(x.b), first - 1)
  checkSpan(s.len, first, last)
  s = s.part(0, first) & b & s.part(last + 1, s.len)

proc `[]=`*[T; U, V: Ordinal](s: var seq[T]; x: HSlice[U, V]; b: openArray[T]) =
  let first = s.offsetIn(x.a)
  let last = max(s.offsetIn(x.b), first - 1)
  checkSpan(s.len, first, last)
  if b.len == last - first + 1:
    for index in 0 ..< b.len: s[first + index] = b[index]
  else:
    let rest = s[last + 1 .. s.high]
    s.setLen first
    s.add b
    s.add rest

proc `[]=`*[Idx, T; U, V: Ordinal](a: var array[Idx, T]; x: HSlice[U, V]; b: openArray[T]) =
  let first = a.offsetIn(x.a)
  if a.offsetIn(x.b) - first + 1 != b.len:
    raise newException(RangeDefect, "different lengths for slice assignment")
  for index in 0 ..< b.len: a[typeof(low(a))(first + index + ord(low(a)))] = b[index]
