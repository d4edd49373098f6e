## A priority queue: a binary heap with the smallest item, by `<`, on top.

import private/listing

type HeapQueue*[T] = object
  data: seq[T]

proc initHeapQueue*[T](): HeapQueue[T] {.inline.} = default(HeapQueue[T])
proc len*[T](heap: HeapQueue[T]): int {.inline.} = len(heap.data)
proc `[]`*[T](heap: HeapQueue[T]; i: Natural): lent T = heap.data[i]

iterator items*[T](heap: HeapQueue[T]): lent T =
  for each in heap.data: yield each

{.push overflowChecks: off, boundChecks: off.}

proc rise[T](data: var seq[T]; start, top: int) =
  var index = start
  while index > top:
    let parent = (index - 1) div 2
    if not (data[index] < data[parent]): break
    swap data[index], data[parent]
    index = parent

proc lesserChild[T](data: seq[T]; index: int): int =
  result = 2 * index + 1
  if result + 1 < data.len and not (data[result] < data[result + 1]): inc result

proc lower[T](data: var seq[T]; top: int) =
  var index = top
  while 2 * index + 1 < data.len:
    let child = data.lesserChild(index)
    if not (data[child] < data[index]): break
    swap data[index], data[child]
    index = child

proc takeAt[T](data: var seq[T]; top: int): T =
  ## The last item fills the gap, from a leaf upwards. That decides the order of equal items as it is in Nim.
  {.push boundChecks: on.}
  swap data[top], data[data.high]
  {.pop.}
  result = data.pop()
  if top == data.len: return
  var index = top
  while 2 * index + 1 < data.len:
    let child = data.lesserChild(index)
    swap data[index], data[child]
    index = child
  data.rise(index, top)

{.pop.}

proc push*[T](heap: var HeapQueue[T]; item: sink T) =
  heap.data.add item
  heap.data.rise(heap.data.high, 0)

proc toHeapQueue*[T](x: openArray[T]): HeapQueue[T] =
  result.data = @x
  for index in countdown(x.len div 2 - 1, 0): result.data.lower(index)

proc replace*[T](heap: var HeapQueue[T]; item: sink T): T =
  result = item
  swap result, heap.data[0]
  heap.data.lower(0)

proc pop*[T](heap: var HeapQueue[T]): T {.inline.} = takeAt(heap.data, 0)

proc pushpop*[T](heap: var HeapQueue[T]; item: sink T): T =
  if heap.len > 0 and heap.data[0] < item: heap.replace(item) else: item

proc find*[T](heap: HeapQueue[T]; x: T): int {.inline.} = find(heap.data, x)
proc contains*[T](heap: HeapQueue[T]; x: T): bool = heap.find(x) >= 0

proc del*[T](heap: var HeapQueue[T]; index: Natural) = discard heap.data.takeAt(index)

proc clear*[T](heap: var HeapQueue[T]) = heap.data.setLen 0
proc `$`*[T](heap: HeapQueue[T]): string = listItems(heap.data, "[", "]")
