## A queue that is fast at both ends.

import std/hashes
import private/listing

type Deque*[T] = object
  ring: seq[T] ## Its length is zero or a power of two.
  start, count: int

const defaultInitialSize* = 4

proc initDeque*[T](initialSize: int = defaultInitialSize): Deque[T] {.inline.} = default(Deque[T])
func len*[T](deq: Deque[T]): int {.inline.} = deq.count

{.push overflowChecks: off, boundChecks: off.}

proc masked(index, mask: int): int {.importjs: "(# & #)".}
template position(deq, index: untyped): int = masked(deq.start + index, deq.ring.len - 1)
template slot(deq, index: untyped): untyped = deq.ring[deq.position(index)]

proc checkPosition(index, count: int) =
  if index >= count: raise newException(IndexDefect, "Out of bounds: " & $index & " > " & $(count - 1))
  if index < 0: raise newException(IndexDefect, "Out of bounds: " & $index & " < 0")

proc checkNotEmpty(count: int) =
  if count == 0: raise newException(IndexDefect, "Empty deque.")

template checkedSlot(deq, index: untyped): untyped =
  checkPosition(index, deq.count)
  deq.slot(index)

template endSlot(deq, index: untyped): untyped =
  checkNotEmpty(deq.count)
  deq.slot(index)

proc `[]`*[T](deq: Deque[T]; i: Natural): lent T = deq.checkedSlot(i)
proc `[]`*[T](deq: var Deque[T]; i: Natural): var T = deq.checkedSlot(i)
proc `[]`*[T](deq: Deque[T]; i: BackwardsIndex): lent T = deq.checkedSlot(deq.count - int(i))
proc `[]`*[T](deq: var Deque[T]; i: BackwardsIndex): var T = deq.checkedSlot(deq.count - int(i))

proc `[]=`*[T](deq: var Deque[T]; i: Natural; val: sink T) =
  checkPosition(i, deq.count)
  deq.slot(i) = val

proc `[]=`*[T](deq: var Deque[T]; i: BackwardsIndex; x: sink T) =
  checkPosition(deq.count - int(i), deq.count)
  deq.slot(deq.count - int(i)) = x

proc peekFirst*[T](deq: Deque[T]): lent T = deq.endSlot(0)
proc peekFirst*[T](deq: var Deque[T]): var T = deq.endSlot(0)
proc peekLast*[T](deq: Deque[T]): lent T = deq.endSlot(deq.count - 1)
proc peekLast*[T](deq: var Deque[T]): var T = deq.endSlot(deq.count - 1)

iterator items*[T](deq: Deque[T]): lent T =
  for index in 0 ..< deq.count: yield deq.slot(index)

iterator mitems*[T](deq: var Deque[T]): var T =
  for index in 0 ..< deq.count: yield deq.slot(index)

iterator pairs*[T](deq: Deque[T]): tuple[key: int, val: T] =
  for index in 0 ..< deq.count: yield (index, deq.slot(index))

proc grow[T](deq: var Deque[T]) =
  let full = deq.ring.len
  deq.ring.setLen max(2 * full, defaultInitialSize)
  # What had wrapped around now fits behind the rest.
  for index in 0 ..< deq.start: swap deq.ring[index], deq.ring[full + index]

proc addFirst*[T](deq: var Deque[T]; item: sink T) =
  if deq.count == deq.ring.len: deq.grow()
  deq.start = deq.position(-1)
  deq.ring[deq.start] = item
  inc deq.count

proc addLast*[T](deq: var Deque[T]; item: sink T) =
  if deq.count == deq.ring.len: deq.grow()
  deq.slot(deq.count) = item
  inc deq.count

proc isPlain(t: typedesc): bool {.magic: "SupportsCopyMem".}

template taken(place: untyped): untyped =
  # A move would build a blank item to leave behind.
  when isPlain(typeof(place)): place else: move place

proc popFirst*[T](deq: var Deque[T]): T {.discardable.} =
  checkNotEmpty(deq.count)
  result = taken deq.ring[deq.start]
  deq.start = deq.position(1)
  dec deq.count

proc popLast*[T](deq: var Deque[T]): T {.discardable.} =
  checkNotEmpty(deq.count)
  dec deq.count
  taken deq.slot(deq.count)

{.pop.}

proc contains*[T](deq: Deque[T]; item: T): bool =
  for each in deq:
    if each == item: return true
  false

proc toDeque*[T](x: openArray[T]): Deque[T] =
  for each in x: result.addLast each

proc clear*[T](deq: var Deque[T]) = reset deq

proc shrink*[T](deq: var Deque[T]; fromFirst = 0; fromLast = 0) =
  for _ in 1 .. min(fromFirst, deq.count): deq.popFirst()
  for _ in 1 .. min(fromLast, deq.count): deq.popLast()

proc `$`*[T](deq: Deque[T]): string {.inline.} = listItems(deq, "[", "]")

func `==`*[T](deq1, deq2: Deque[T]): bool =
  if deq1.count != deq2.count: return false
  for index, each in deq1:
    if each != deq2[index]: return false
  true

func hash*[T](deq: Deque[T]): Hash =
  for each in deq: result = result !& hash(each)
  result = !$result
