## JavaScript's `Math`, `Date` and `JSON`.

type
  MathLib* {.importjs: "Math".} = ref object
  JsonLib* {.importjs: "JSON".} = ref object
  DateLib* {.importjs: "DateConstructor".} = ref object
  DateTime* {.importjs: "Date".} = ref object

var
  Math* {.importc.}: MathLib
  Date* {.importc.}: DateLib
  JSON* {.importc.}: JsonLib

{.push importcpp.}

proc acos*(m: MathLib, a: SomeNumber): float
proc acosh*(m: MathLib, a: SomeNumber): float
proc asin*(m: MathLib, a: SomeNumber): float
proc asinh*(m: MathLib, a: SomeNumber): float
proc atan*(m: MathLib, a: SomeNumber): float
proc atanh*(m: MathLib, a: SomeNumber): float
proc cos*(m: MathLib, a: SomeNumber): float
proc cosh*(m: MathLib, a: SomeNumber): float
proc exp*(m: MathLib, a: SomeNumber): float
proc expm1*(m: MathLib, a: SomeNumber): float
proc log*(m: MathLib, a: SomeNumber): float
proc log10*(m: MathLib, a: SomeNumber): float
proc log1p*(m: MathLib, a: SomeNumber): float
proc log2*(m: MathLib, a: SomeNumber): float
proc sin*(m: MathLib, a: SomeNumber): float
proc sinh*(m: MathLib, a: SomeNumber): float
proc tan*(m: MathLib, a: SomeNumber): float
proc tanh*(m: MathLib, a: SomeNumber): float
proc cbrt*(m: MathLib, f: SomeFloat): SomeFloat
proc ceil*(m: MathLib, f: SomeFloat): SomeFloat
proc sqrt*(m: MathLib, f: SomeFloat): SomeFloat
proc floor*(m: MathLib, f: SomeFloat): int
proc round*(m: MathLib, f: SomeFloat): int
proc trunc*(m: MathLib, f: SomeFloat): int
proc abs*(m: MathLib, a: SomeNumber): SomeNumber
proc atan2*(m: MathLib, a, b: SomeNumber): float
proc clz32*(m: MathLib, f: SomeInteger): int
proc fround*(m: MathLib, f: SomeFloat): float32
proc imul*(m: MathLib, a, b: int32): int32
proc max*(m: MathLib, a, b: SomeNumber): SomeNumber
proc min*[T: SomeNumber | JsRoot](m: MathLib, a, b: T): T
proc pow*(m: MathLib, a, b: distinct SomeNumber): float
proc random*(m: MathLib): float
proc sign*(m: MathLib, f: SomeNumber): int

proc now*(d: DateLib): int
proc UTC*(d: DateLib): int
proc parse*(d: DateLib, s: cstring): int

proc getDay*(d: DateTime): int
proc getFullYear*(d: DateTime): int
proc getHours*(d: DateTime): int
proc getMilliseconds*(d: DateTime): int
proc getMinutes*(d: DateTime): int
proc getMonth*(d: DateTime): int
proc getSeconds*(d: DateTime): int
proc getTime*(d: DateTime): int
proc getTimezoneOffset*(d: DateTime): int
proc getUTCDate*(d: DateTime): int
proc getUTCDay*(d: DateTime): int
proc getUTCFullYear*(d: DateTime): int
proc getUTCHours*(d: DateTime): int
proc getUTCMilliseconds*(d: DateTime): int
proc getUTCMinutes*(d: DateTime): int
proc getUTCMonth*(d: DateTime): int
proc getUTCSeconds*(d: DateTime): int
func toDateString*(d: DateTime): cstring
func toISOString*(d: DateTime): cstring
func toJSON*(d: DateTime): cstring
func toString*(d: DateTime): cstring
func toTimeString*(d: DateTime): cstring
func toUTCString*(d: DateTime): cstring
proc setFullYear*(d: DateTime, year: int)

proc stringify*(l: JsonLib, s: JsRoot): cstring
proc parse*(l: JsonLib, s: cstring): JsRoot

{.pop.}

proc atan2*(m: MathLib, a: SomeNumber): float =
  ## Nim declares this form. Without its second operand, JavaScript gives NaN.
  NaN

proc hypot*(m: MathLib, args: varargs[float, float]): float {.importjs: "#.hypot(...#)".}
proc getYear*(d: DateTime): int = d.getFullYear - 1900

proc newDate*(): DateTime {.importjs: "new Date()".}
proc newDate*(date: int | string): DateTime {.importjs: "new Date(#)".}
proc newDate*(date: int64): DateTime {.importjs: "new Date(Number(#))".}
proc newDate*(year, month, day, hours, minutes, seconds, milliseconds: int): DateTime {.importjs: "new Date(@)".}

# JavaScript changes the array in place, and so do these where the program may change it.
func copyWithin*[T](self: var openArray[T]; target: int): seq[T] {.importjs: "[...#.copyWithin(#, 0)]".}
func copyWithin*[T](self: var openArray[T]; target, start: int): seq[T] {.importjs: "[...#.copyWithin(@)]".}
func copyWithin*[T](self: var openArray[T]; target, start, ends: int): seq[T] {.importjs: "[...#.copyWithin(@)]".}
func copyWithin*[T](self: openArray[T]; target: int): seq[T] {.importjs: "[...#].copyWithin(#, 0)".}
func copyWithin*[T](self: openArray[T]; target, start: int): seq[T] {.importjs: "[...#].copyWithin(@)".}
func copyWithin*[T](self: openArray[T]; target, start, ends: int): seq[T] {.importjs: "[...#].copyWithin(@)".}

func shift*[T](self: var seq[T]): T =
  result = self[0]
  self.delete(0)

func shift*[T](self: seq[T]): T =
  ## As under `nim js`, this takes the item out of a `let` or a parameter too.
  let items = addr self
  items[].shift

func debugger*() = {.emit: "debugger;".}
func queueMicrotask*(function: proc) {.importjs: "queueMicrotask(#)".}
