## The built-in `set`.

proc `+`*[T](x, y: set[T]): set[T] {.magic: "Add".}
proc `-`*[T](x, y: set[T]): set[T] {.magic: "Subtract".}
proc `*`*[T](x, y: set[T]): set[T] {.magic: "Multiply".}
proc `==`*[T](x, y: set[T]): bool {.magic: "Equal".}
proc `<=`*[T](x, y: set[T]): bool {.magic: "LessOrEqual".}
proc `<`*[T](x, y: set[T]): bool = x <= y and x != y
proc card*[T](x: set[T]): int {.magic: "Card".}
proc len*[T](x: set[T]): int {.magic: "Card".}
proc contains*[T](x: set[T]; y: T): bool {.magic: "Contains".}
proc incl*[T](x: var set[T]; y: T) {.magic: "Include", inPlace.}
proc excl*[T](x: var set[T]; y: T) {.magic: "Exclude", inPlace.}
proc incl*[T](x: var set[T]; y: set[T]) {.magic: "Add", inPlace.}
proc excl*[T](x: var set[T]; y: set[T]) {.magic: "Subtract", inPlace.}

template `in`*(x, y: untyped): untyped {.dirty.} = contains(y, x)
template `notin`*(x, y: untyped): untyped {.dirty.} = not contains(y, x)
