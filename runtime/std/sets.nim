## Hash sets, which all keep the order of insertion. One with simple keys is a JavaScript `Set`.

import std/hashes
import private/keyed except defaultInitialSize
import private/listing

type
  HashSet*[A] {.magic: "map".} = object
    when A isnot NativeKey:
      store: Hashed[A, bool]
  OrderedSet*[A] {.magic: "map".} = object
    when A isnot NativeKey:
      store: Hashed[A, bool]
  SomeSet*[A] = HashSet[A] | OrderedSet[A]

const defaultInitialSize* = 64

template eachKey(s, A, kind, key, body: untyped) =
  let length = s.len
  when A is NativeKey:
    for key in s.nativeKeys(A):
      body
      checkUnchanged(kind, length, s.len)
  else:
    for index in 0 ..< s.store.entries.len:
      if s.store.entries[index].live:
        let key = s.store.entries[index].key
        body
        checkUnchanged(kind, length, s.len)

template setRoutines(Kind, create, convert: untyped) {.dirty.} =
  proc create*[A](initialSize = defaultInitialSize): Kind[A] {.inline.} = default(Kind[A])

  proc clear*[A](s: var Kind[A]) {.inline.} =
    when A is NativeKey: s.nativeClear() else: reset s.store

  proc init*[A](s: var Kind[A]; initialSize = defaultInitialSize) = s.clear()

  proc len*[A](s: Kind[A]): int {.inline.} =
    when A is NativeKey: s.nativeLen else: s.store.count

  proc card*[A](s: Kind[A]): int {.inline.} = len(s)

  proc contains*[A](s: Kind[A]; key: A): bool {.inline.} =
    when A is NativeKey: s.nativeHas(key) else: s.store.holds(key)

  proc incl*[A](s: var Kind[A]; key: A) {.inline.} =
    when A is NativeKey: s.nativeAdd(key) else: discard s.store.findOrAppend(key, true)

  proc missingOrExcl*[A](s: var Kind[A]; key: A): bool {.inline.} =
    when A is NativeKey: not s.nativeDelete(key) else: not s.store.remove(key)

  proc excl*[A](s: var Kind[A]; key: A) {.inline.} =
    when A is NativeKey: discard s.nativeDelete(key) else: discard s.store.remove(key)

  proc containsOrIncl*[A](s: var Kind[A]; key: A): bool =
    let before = s.len
    s.incl key
    s.len == before

  iterator items*[A](s: Kind[A]): A {.magic: "MapKeys".} = eachKey(s, A, astToStr(Kind), key): yield key

  proc convert*[A](keys: openArray[A]): Kind[A] =
    for key in keys: result.incl key

  proc incl*[A](s: var HashSet[A]; other: Kind[A]) =
    for key in other: s.incl key

  proc `$`*[A](s: Kind[A]): string {.inline.} = listItems(s, "{", "}")

setRoutines HashSet, initHashSet, toHashSet
setRoutines OrderedSet, initOrderedSet, toOrderedSet

proc `[]`*[A](s: var HashSet[A]; key: A): var A =
  when A is NativeKey:
    if key notin s: raise newException(KeyError, "key not found: " & $key)
    # A simple key is the same as any that equals it, so a copy can stand for the stored one.
    let copy = new A
    copy[] = key
    copy[]
  else: s.store.entryOf(key).key

proc excl*[A](s: var HashSet[A]; other: HashSet[A]) =
  for key in other: s.excl key

proc pop*[A](s: var HashSet[A]): A =
  if s.len == 0: raise newException(KeyError, "set is empty")
  when A is NativeKey: result = s.nativeTake(A)
  else: result = s.store.takeFirst()

proc union*[A](s1, s2: HashSet[A]): HashSet[A] =
  result = s1
  result.incl s2

proc intersection*[A](s1, s2: HashSet[A]): HashSet[A] =
  if s2.len < s1.len: return intersection(s2, s1)
  for key in s1:
    if key in s2: result.incl key

proc difference*[A](s1, s2: HashSet[A]): HashSet[A] =
  for key in s1:
    if key notin s2: result.incl key

proc symmetricDifference*[A](s1, s2: HashSet[A]): HashSet[A] = union(difference(s1, s2), difference(s2, s1))

proc `+`*[A](s1, s2: HashSet[A]): HashSet[A] {.inline.} = union(s1, s2)
proc `*`*[A](s1, s2: HashSet[A]): HashSet[A] {.inline.} = intersection(s1, s2)
proc `-`*[A](s1, s2: HashSet[A]): HashSet[A] {.inline.} = difference(s1, s2)
proc `-+-`*[A](s1, s2: HashSet[A]): HashSet[A] {.inline.} = symmetricDifference(s1, s2)

proc disjoint*[A](s1, s2: HashSet[A]): bool =
  for key in s1:
    if key in s2: return false
  true

proc `<=`*[A](s, t: HashSet[A]): bool =
  for key in s:
    if key notin t: return false
  true

proc `<`*[A](s, t: HashSet[A]): bool = s.len < t.len and s <= t
proc `==`*[A](s, t: HashSet[A]): bool = s.len == t.len and s <= t

proc map*[A, B](data: HashSet[A]; op: proc (x: A): B {.closure.}): HashSet[B] {.effectsOf: op.} =
  for key in data: result.incl op(key)

proc hash*[A](s: HashSet[A]): Hash =
  for key in s: result = result xor hash(key)
  result = !$result

proc initSet*[A](initialSize = defaultInitialSize): HashSet[A] {.deprecated: "use initHashSet".} = discard
proc toSet*[A](keys: openArray[A]): HashSet[A] {.deprecated: "use toHashSet".} = toHashSet(keys)
proc isValid*[A](s: HashSet[A]): bool {.deprecated: "a set needs no initialisation".} = true

iterator pairs*[A](s: OrderedSet[A]): tuple[a: int, b: A] =
  var position = 0
  for key in s:
    yield (position, key)
    inc position

proc keysOf[A](s: OrderedSet[A]): seq[A] =
  for key in s: result.add key

proc `==`*[A](s, t: OrderedSet[A]): bool = s.keysOf == t.keysOf

proc hash*[A](s: OrderedSet[A]): Hash =
  for key in s: result = result !& hash(key)
  result = !$result
