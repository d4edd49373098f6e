## Equality and order of compound values, and what follows from order.

proc `==`*[T](x, y: openArray[T]): bool {.boundChecks: off.} =
  if x.len != y.len: return false
  for index in 0 ..< x.len:
    if x[index] != y[index]: return false
  true

proc `==`*[T](x, y: seq[T]): bool {.boundChecks: off.} =
  if x.len != y.len: return false
  for index in 0 ..< x.len:
    if x[index] != y[index]: return false
  true

proc `==`*[I, T](x, y: array[I, T]): bool =
  for index in low(x) .. high(x):
    if x[index] != y[index]: return false
  true

proc `==`*[T: tuple | object](x, y: T): bool =
  for a, b in fields(x, y):
    if a != b: return false
  true

proc serialNumber[T](x: ref T): int {.runtime: "hashing".}
proc `<`*[T](x, y: ref T): bool = serialNumber(x) < serialNumber(y)
proc `<=`*[T](x, y: ref T): bool = serialNumber(x) <= serialNumber(y)
proc cmp*[T](x, y: T): int = (if x == y: 0 elif x < y: -1 else: 1)
proc cmp*(x, y: string): int = (if x == y: 0 elif x < y: -1 else: 1)

template returnAtFirstDifference(x, y: untyped) =
  for a, b in fields(x, y):
    when a is (SomeInteger or char or string):
      if a != b: return a < b
    else:
      let order = cmp(a, b)
      if order != 0: return order < 0

proc `<`*[T: tuple](x, y: T): bool =
  returnAtFirstDifference(x, y)
  false

proc `<=`*[T: tuple](x, y: T): bool =
  returnAtFirstDifference(x, y)
  true

proc min*[T: not SomeFloat](x, y: T): T = (if x <= y: x else: y)
proc max*[T: not SomeFloat](x, y: T): T = (if y <= x: x else: y)

proc min*[T](x: openArray[T]): T =
  result = x[0]
  for each in x:
    if each < result: result = each

proc max*[T](x: openArray[T]): T =
  result = x[0]
  for each in x:
    if result < each: result = each

proc clamp*[T](x, a, b: T): T = (if x < a: a elif x > b: b else: x)
