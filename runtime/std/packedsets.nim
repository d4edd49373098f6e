## Sparse sets of ordinal values, which keep the order of insertion.

import private/keyed except defaultInitialSize

type PackedSet*[A: Ordinal] {.magic: "map".} = object

proc initPackedSet*[A](): PackedSet[A] {.inline.} = default(PackedSet[A])
proc len*[A](s: PackedSet[A]): int {.inline.} = s.nativeLen
proc card*[A](s: PackedSet[A]): int {.inline.} = s.nativeLen
proc isNil*[A](x: PackedSet[A]): bool = x.len == 0
proc contains*[A](s: PackedSet[A]; key: A): bool {.inline.} = s.nativeHas(key)
proc incl*[A](s: var PackedSet[A]; key: A) {.inline.} = s.nativeAdd(key)
proc excl*[A](s: var PackedSet[A]; key: A) {.inline.} = discard s.nativeDelete(key)
proc missingOrExcl*[A](s: var PackedSet[A]; key: A): bool {.inline.} = not s.nativeDelete(key)
proc clear*[A](result: var PackedSet[A]) {.inline.} = result.nativeClear()
proc assign*[A](dest: var PackedSet[A]; src: PackedSet[A]) {.deprecated: "use `=`".} = dest = src

iterator items*[A](s: PackedSet[A]): A {.magic: "UncheckedKeys".} = discard

proc containsOrIncl*[A](s: var PackedSet[A]; key: A): bool =
  result = key in s
  s.incl key

proc incl*[A](s: var PackedSet[A]; other: PackedSet[A]) =
  for key in other: s.incl key

proc excl*[A](s: var PackedSet[A]; other: PackedSet[A]) =
  for key in other: s.excl key

proc toPackedSet*[A](x: openArray[A]): PackedSet[A] =
  for key in x: result.incl key

proc union*[A](s1, s2: PackedSet[A]): PackedSet[A] =
  result = s1
  result.incl s2

proc difference*[A](s1, s2: PackedSet[A]): PackedSet[A] =
  result = s1
  result.excl s2

proc intersection*[A](s1, s2: PackedSet[A]): PackedSet[A] =
  for key in s1:
    if key in s2: result.incl key

proc symmetricDifference*[A](s1, s2: PackedSet[A]): PackedSet[A] = union(difference(s1, s2), difference(s2, s1))

proc `+`*[A](s1, s2: PackedSet[A]): PackedSet[A] {.inline.} = union(s1, s2)
proc `*`*[A](s1, s2: PackedSet[A]): PackedSet[A] {.inline.} = intersection(s1, s2)
proc `-`*[A](s1, s2: PackedSet[A]): PackedSet[A] {.inline.} = difference(s1, s2)
proc disjoint*[A](s1, s2: PackedSet[A]): bool = intersection(s1, s2).len == 0
proc `<=`*[A](s1, s2: PackedSet[A]): bool = intersection(s1, s2).len == s1.len
proc `<`*[A](s1, s2: PackedSet[A]): bool = s1.len < s2.len and s1 <= s2
proc `==`*[A](s1, s2: PackedSet[A]): bool = s1.len == s2.len and s1 <= s2

proc `$`*[A](s: PackedSet[A]): string =
  result = "{"
  for key in s:
    if result.len > 1: result.add ", "
    result.add $key
  result.add '}'
