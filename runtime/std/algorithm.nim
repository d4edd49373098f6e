## Sorting, searching and rearranging arrays and seqs.

type SortOrder* = enum Descending, Ascending

proc `*`*(x: int; order: SortOrder): int = (if order == Ascending: x else: -x)

proc fill*[T](a: var openArray[T]; first, last: Natural; value: T) =
  for index in first .. last: a[index] = value

proc fill*[T](a: var openArray[T]; value: T) =
  for index in 0 ..< a.len: a[index] = value

proc reverse*[T](a: var openArray[T]; first, last: Natural) =
  for step in 0 ..< (last - first + 1) div 2: swap a[first + step], a[last - step]

proc reverseInPlace[T](a: var openArray[T]) {.importjs: "#.reverse()".}
proc reverse*[T](a: var openArray[T]) {.inline.} = reverseInPlace(a)

proc reversed*[T](a: openArray[T]): seq[T] =
  result = @a
  reverseInPlace result

proc reversed*[T](a: openArray[T]; first: Natural; last: int): seq[T] {.
    deprecated: "use reversed(toOpenArray(a, first, last))".} =
  for index in countdown(last, int(first)): result.add a[index]

template firstIndexWhere(length: int; index, holds: untyped): int =
  ## Bisects for a condition that stays true once it is.
  var start = 0
  var stop = length
  while start < stop:
    let index = (start + stop) div 2
    if holds: stop = index else: start = index + 1
  start

proc lowerBound*[T, K](a: openArray[T]; key: K; cmp: proc (x: T; k: K): int {.closure.}): int {.effectsOf: cmp.} =
  firstIndexWhere(a.len, index, cmp(a[index], key) >= 0)

proc upperBound*[T, K](a: openArray[T]; key: K; cmp: proc (x: T; k: K): int {.closure.}): int {.effectsOf: cmp.} =
  firstIndexWhere(a.len, index, cmp(a[index], key) > 0)

proc lowerBound*[T](a: openArray[T]; key: T): int = firstIndexWhere(a.len, index, cmp(a[index], key) >= 0)
proc upperBound*[T](a: openArray[T]; key: T): int = firstIndexWhere(a.len, index, cmp(a[index], key) > 0)

proc binarySearch*[T, K](a: openArray[T]; key: K; cmp: proc (x: T; y: K): int {.closure.}): int {.effectsOf: cmp.} =
  var start = 0
  var stop = a.len
  while start < stop:
    let middle = (start + stop) div 2
    let order = cmp(a[middle], key)
    if order == 0: return middle
    if order < 0: start = middle + 1 else: stop = middle
  -1

proc binarySearch*[T](a: openArray[T]; key: T): int = binarySearch(a, key, cmp[T])

proc sortItems[T](a: var openArray[T]; cmp: proc (x, y: T): int; ascending: bool) {.
  runtime: "sorting", effectsOf: cmp.}
proc sortIntegers[T](a: var openArray[T]; ascending: bool) {.runtime: "sorting".}
proc sortTexts(a: var openArray[string]; ascending: bool) {.runtime: "sorting".}
proc isBigInteger(T: typedesc): bool {.magic: "IsBigInteger".}

func sort*[T](a: var openArray[T]; cmp: proc (x, y: T): int {.closure.}; order = SortOrder.Ascending) {.
    effectsOf: cmp.} =
  sortItems(a, cmp, order == Ascending)

proc sort*[T](a: var openArray[T]; order = SortOrder.Ascending) =
  when T is string: sortTexts(a, order == Ascending)
  elif T is (SomeInteger or char) and not isBigInteger(T): sortIntegers(a, order == Ascending)
  else: sortItems[T](a, system.cmp[T], order == Ascending)

proc sorted*[T](a: openArray[T]; cmp: proc (x, y: T): int {.closure.}; order = SortOrder.Ascending): seq[T] {.
    effectsOf: cmp.} =
  result = @a
  sort[T](result, cmp, order)

proc sorted*[T](a: openArray[T]; order = SortOrder.Ascending): seq[T] =
  result = @a
  sort[T](result, order)

template sortedByIt*(seq1, op: untyped): untyped =
  sorted(seq1, proc (left, right: typeof(items(seq1))): int =
    let leftKey = block:
      let it {.inject, used.} = left
      op
    let it {.inject, used.} = right
    cmp(leftKey, op))

func isSorted*[T](a: openArray[T]; cmp: proc (x, y: T): int {.closure.}; order = SortOrder.Ascending): bool {.
    effectsOf: cmp.} =
  for index in 1 ..< a.len:
    if cmp(a[index - 1], a[index]) * order > 0: return false
  true

proc isSorted*[T](a: openArray[T]; order = SortOrder.Ascending): bool = isSorted(a, system.cmp[T], order)

proc merge*[T](result: var seq[T]; x, y: openArray[T]; cmp: proc (x, y: T): int {.closure.}) {.effectsOf: cmp.} =
  var next = 0
  for each in x:
    while next < y.len and cmp(each, y[next]) > 0:
      result.add y[next]
      inc next
    result.add each
  for index in next ..< y.len: result.add y[index]

proc merge*[T](result: var seq[T]; x, y: openArray[T]) = merge(result, x, y, system.cmp[T])

proc product*[T](x: openArray[seq[T]]): seq[seq[T]] =
  ## In Nim's order: from the last choices back, the first factor changing fastest.
  if x.len < 2: return @x
  result = @[newSeq[T]()]
  for factor in x:
    let shorter = move result
    for index in countdown(factor.high, 0):
      for start in shorter: result.add start & @[factor[index]]

template permute(x, precedes: untyped): bool =
  var pivot = x.len - 2
  while pivot >= 0 and not precedes(x[pivot], x[pivot + 1]): dec pivot
  if pivot >= 0:
    var partner = x.high
    while not precedes(x[pivot], x[partner]): dec partner
    swap x[pivot], x[partner]
    x.reverse(pivot + 1, x.high)
  pivot >= 0

proc nextPermutation*[T](x: var openArray[T]): bool {.discardable.} = permute(x, `<`)
proc prevPermutation*[T](x: var openArray[T]): bool {.discardable.} = permute(x, `>`)

proc rotateLeft*[T](arg: var openArray[T]; slice: HSlice[int, int]; dist: int): int {.discardable.} =
  let length = slice.b - slice.a + 1
  let shift = (dist mod length + length) mod length
  result = slice.b + 1 - shift
  if shift > 0:
    arg.reverse(slice.a, slice.b)
    arg.reverse(slice.a, result - 1)
    arg.reverse(result, slice.b)

proc rotateLeft*[T](arg: var openArray[T]; dist: int): int {.discardable.} = arg.rotateLeft(0 .. arg.high, dist)

proc rotatedLeft*[T](arg: openArray[T]; slice: HSlice[int, int]; dist: int): seq[T] =
  result = @arg
  result.rotateLeft(slice, dist)

proc rotatedLeft*[T](arg: openArray[T]; dist: int): seq[T] = arg.rotatedLeft(0 .. arg.high, dist)
