## Allocation, addresses, identity, and moving values between places.

proc new*[T](a: var ref T) {.magic: "New".}
proc newReference[T](t: typedesc[T]): T {.magic: "NewOf".}
template new*(t: typedesc): auto =
  when t is ref: newReference(t) else: newReference(ref t)

proc default*[T](_: typedesc[T]): T {.magic: "Default".}
proc zeroDefault*[T](_: typedesc[T]): T {.magic: "ZeroDefault".}
proc reset*[T](obj: var T) {.magic: "Reset".}
proc wasMoved*[T](obj: var T) {.magic: "WasMoved".}
proc move*[T](x: var T): T {.magic: "Move".}
template ensureMove*[T](x: T): T = x
proc swap*[T](a, b: var T) {.magic: "Swap".}
proc `=`*[T](dest: var T; src: T) {.magic: "Assign".}
proc `=destroy`*[T](x: T) {.magic: "Destroy".}
proc `=copy`*[T](dest: var T; src: T) {.magic: "Copy".}
proc `=sink`*[T](x: var T; y: T) {.magic: "Sink".}
proc `=dup`*[T](x: T): T {.magic: "Duplicate".}
proc `=wasMoved`*[T](obj: var T) {.magic: "WasMoved".}

proc `addr`*[T](x: T): ptr T {.magic: "Address".}
proc unsafeAddr*[T](x: T): ptr T {.magic: "Address".}
proc `[]`*[T](x: ref T | ptr T): var T {.magic: "Dereference".}

proc `of`*(x: typed; y: typedesc): bool {.magic: "Of".}
proc procCall*(x: untyped) {.magic: "ProcCall".}

proc isNil*[T: ref | ptr | pointer | cstring | proc | iterator](x: T): bool {.magic: "IsNil".}
proc `==`*[T](x, y: ref T): bool {.magic: "Equal".}
proc `==`*[T](x, y: ptr T): bool {.magic: "Equal".}
proc `==`*[T: proc | iterator](x, y: T): bool {.magic: "Equal".}
proc `==`*(x, y: pointer): bool {.magic: "Equal".}
proc `==`*(x, y: cstring): bool {.magic: "Equal".}
proc finished*[T: iterator](x: T): bool {.magic: "Finished".}

template closureScope*(body: untyped): untyped = (proc () = body)()

template once*(body: untyped): untyped =
  var done {.global.} = false
  if not done:
    done = true
    body

# JavaScript's collector needs no advice.
template GC_ref*(x: typed) = discard
template GC_unref*(x: typed) = discard
template GC_fullCollect*() = discard
template GC_disable*() = discard
template GC_enable*() = discard

proc alloc*(size: Natural): pointer {.magic: "Unsupported".}
proc alloc0*(size: Natural): pointer {.magic: "Unsupported".}
proc realloc*(p: pointer; newSize: Natural): pointer {.magic: "Unsupported".}
proc dealloc*(p: pointer) {.magic: "Unsupported".}

proc copyMem*(dest, source: pointer; size: Natural) {.runtime: "memory".}
proc moveMem*(dest, source: pointer; size: Natural) {.runtime: "memory.copyMem".}
proc zeroMem*(p: pointer; size: Natural) {.runtime: "memory".}
proc equalMem*(a, b: pointer; size: Natural): bool {.runtime: "memory".}
proc cmpMem*(a, b: pointer; size: Natural): int {.runtime: "memory".}
