## What there is of manual memory: the bytes of plain values, and single values behind a `ptr`.

proc copyMem*(dest, source: pointer; size: Natural) {.runtime: "memory".}
proc moveMem*(dest, source: pointer; size: Natural) {.runtime: "memory.copyMem".}
proc zeroMem*(p: pointer; size: Natural) {.runtime: "memory".}
proc equalMem*(a, b: pointer; size: Natural): bool {.runtime: "memory".}
proc cmpMem*(a, b: pointer; size: Natural): int {.runtime: "memory".}

proc create*(T: typedesc): ptr T =
  let cell = newReference(ref T)
  addr cell[]

template createU*(T: typedesc): untyped = create(T)
template createShared*(T: typedesc): untyped = create(T)
template createSharedU*(T: typedesc): untyped = create(T)
proc dealloc*(p: pointer) = discard
proc deallocShared*(p: pointer) = discard
proc freeShared*[T](p: ptr T) = discard

proc create*(T: typedesc; size: Positive): ptr T {.magic: "Unsupported".}
proc resize*[T](p: ptr T; newSize: Natural): ptr T {.magic: "Unsupported".}
proc alloc*(size: Natural): pointer {.magic: "Unsupported".}
proc alloc0*(size: Natural): pointer {.magic: "Unsupported".}
proc allocShared*(size: Natural): pointer {.magic: "Unsupported".}
proc allocShared0*(size: Natural): pointer {.magic: "Unsupported".}
proc realloc*(p: pointer; newSize: Natural): pointer {.magic: "Unsupported".}
proc realloc0*(p: pointer; oldSize, newSize: Natural): pointer {.magic: "Unsupported".}
proc reallocShared*(p: pointer; newSize: Natural): pointer {.magic: "Unsupported".}
proc getOccupiedMem*(): int {.magic: "Unsupported".}
proc getFreeMem*(): int {.magic: "Unsupported".}
proc getTotalMem*(): int {.magic: "Unsupported".}
proc rawProc*[T: proc | iterator](x: T): pointer {.magic: "Unsupported".}
proc rawEnv*[T: proc | iterator](x: T): pointer {.magic: "Unsupported".}
proc toOpenArray*[T](x: ptr UncheckedArray[T]; first, last: int): openArray[T] {.magic: "Unsupported".}

# JavaScript's collector needs no advice.
template GC_ref*(x: typed) = discard
template GC_unref*(x: typed) = discard
template GC_fullCollect*() = discard
template GC_disable*() = discard
template GC_enable*() = discard
template GC_enableMarkAndSweep*() = discard
template GC_disableMarkAndSweep*() = discard
template GC_runOrc*() = discard
template GC_enableOrc*() = discard
template GC_disableOrc*() = discard
template GC_getStatistics*(): string = ""
template prepareMutation*(s: var string) = discard

# There is one thread.
proc atomicInc*(memLoc: var int; x = 1): int {.discardable.} =
  memLoc += x
  memLoc

proc atomicDec*(memLoc: var int; x = 1): int {.discardable.} = atomicInc(memLoc, -x)

proc cas*[T: bool | int | ptr](p: ptr T; oldValue, newValue: T): bool =
  result = p[] == oldValue
  if result: p[] = newValue

template cpuRelax*() = discard

proc reinterpreted[S](source: S; T: typedesc): T =
  ## What a cast to or from a record of numbers does.
  var bytes = source
  copyMem(addr result, addr bytes, sizeof(T))
