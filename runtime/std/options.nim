## A value that may be missing.

type
  Nillable = ref | ptr | pointer | proc | iterator
  Option*[T] = object
    val: T
    when T isnot Nillable:
      has: bool
  UnpackDefect* = object of Defect
  UnpackError* {.deprecated: "use UnpackDefect".} = UnpackDefect

proc option*[T](val: sink T): Option[T] =
  when T is Nillable: Option[T](val: val) else: Option[T](val: val, has: true)

proc some*[T](val: sink T): Option[T] =
  when T is Nillable:
    assert not val.isNil
    Option[T](val: val)
  else: Option[T](val: val, has: true)

proc none*(T: typedesc): Option[T] {.inline.} = zeroDefault(Option[T])
proc none*[T](): Option[T] {.inline.} = zeroDefault(Option[T])

proc isSome*[T](self: Option[T]): bool {.inline.} =
  when T is Nillable: not self.val.isNil else: self.has

proc isNone*[T](self: Option[T]): bool {.inline.} =
  when T is Nillable: self.val.isNil else: not self.has

proc raiseUnpackDefect() {.noreturn.} = raise newException(UnpackDefect, "Can't obtain a value from a `none`")

proc get*[T](self: Option[T]): lent T =
  if self.isNone: raiseUnpackDefect()
  self.val

proc present[T](self: var Option[T]): var Option[T] =
  if self.isNone: raiseUnpackDefect()
  self

proc get*[T](self: var Option[T]): var T {.inline.} = present(self).val
proc get*[T](self: Option[T]; otherwise: T): T = (if self.isSome: self.val else: otherwise)

proc unsafeGet*[T](self: Option[T]): lent T =
  assert self.isSome
  self.val

proc map*[T](self: Option[T]; callback: proc (input: T)) {.effectsOf: callback.} =
  if self.isSome: callback(self.val)

proc map*[T, R](self: Option[T]; callback: proc (input: T): R): Option[R] {.effectsOf: callback.} =
  if self.isSome: some[R](callback(self.val)) else: none(R)

proc flatten*[T](self: Option[Option[T]]): Option[T] = (if self.isSome: self.val else: none(T))

proc flatMap*[T, R](self: Option[T]; callback: proc (input: T): Option[R]): Option[R] {.effectsOf: callback.} =
  if self.isSome: callback(self.val) else: none(R)

proc filter*[T](self: Option[T]; callback: proc (input: T): bool): Option[T] {.effectsOf: callback.} =
  if self.isSome and callback(self.val): self else: none(T)

proc `==`*[T](a, b: Option[T]): bool =
  if a.isSome and b.isSome: a.val == b.val else: a.isSome == b.isSome

proc `$`*[T](self: Option[T]): string =
  if self.isNone: return "none(" & $T & ")"
  result = "some("
  result.addQuoted self.val
  result.add ')'
