## Allocation, addresses, identity, and moving values between places.

proc new*[T](a: var ref T) {.magic: "New".}
template new*[T](a: var ref T; finalizer: proc (x: ref T) {.nimcall.}) =
  {.warning: "a finalizer never runs: JavaScript does not say when a ref dies".}
  new(a)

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

template unown*(x: typed): untyped = x
template disarm*(x: typed) = x = nil

template closureScope*(body: untyped): untyped = (proc () = body)()

template once*(body: untyped): untyped =
  var done {.global.} = false
  if not done:
    done = true
    body
