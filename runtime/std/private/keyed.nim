## What tables and hash sets are stored in. Both stores keep their keys in the order of insertion.

import std/hashes

type
  NativeKey* = SomeInteger | char | bool | enum | string
    ## JavaScript's `Map` and `Set` tell these apart just as `==` does.
  Entry*[A, B] = object
    key*: A
    val*: B
    code: Hash
    previous: int ## The entry before this one in its bucket, or -1.
    live*: bool
  Hashed*[A, B] = object
    ## For all other keys. A removed entry stays, no longer live, until half of them are like that.
    entries*: seq[Entry[A, B]]
    buckets: seq[int] ## One more than the position of the last entry in each. Their number is a power of two.
    count*: int

const defaultInitialSize* = 32

# `M` is any type that is a `Map` or a `Set` in JavaScript.
proc nativeLen*[M](map: M): int {.importjs: "#.size".}
proc nativeHas*[M, K](map: M; key: K): bool {.importjs: "#.has(#)".}
proc nativePut*[M, K, V](map: var M; key: K; val: sink V) {.importjs: "#.set(#, #)".}
proc nativeAdd*[M, K](map: var M; key: K) {.importjs: "#.add(#)".}
proc nativeDelete*[M, K](map: var M; key: K): bool {.importjs: "#.delete(#)".}
proc nativeClear*[M](map: var M) {.importjs: "#.clear()".}
proc nativeGet*[M, K, V](map: M; key: K; otherwise: V): V {.magic: "MapGet".}
proc nativeSlot*[M, K](map: var M; key: K; V: typedesc): var V {.magic: "MapSlot".}
proc nativeSlotOrPut*[M, K, V](map: var M; key: K; otherwise: sink V): var V {.magic: "MapSlot".}
proc nativeValue*[M, K](map: M; key: K; V: typedesc): lent V {.magic: "MapSlot".}
iterator nativeKeys*[M](map: M; K: typedesc): K {.magic: "UncheckedKeys".} = discard

proc codeOf[A](key: A): Hash {.inline.} =
  mixin hash
  hash(key)

proc truncate[T](items: var seq[T]; length: int) {.importjs: "#.splice(#)".}
proc masked(code, mask: int): int {.importjs: "(# & #)".}

# Positions come from the store itself, and are always valid.
{.push boundChecks: off, overflowChecks: off.}

template bucket(store, code: untyped): untyped = store.buckets[masked(code, store.buckets.len - 1)]

proc find[A, B](store: Hashed[A, B]; key: A; code: Hash): int =
  mixin `==`
  result = if store.count == 0: -1 else: store.bucket(code) - 1
  while result >= 0 and not (store.entries[result].code == code and store.entries[result].key == key):
    result = store.entries[result].previous

proc find*[A, B](store: Hashed[A, B]; key: A): int = store.find(key, codeOf(key))
proc holds*[A, B](store: Hashed[A, B]; key: A): bool = store.find(key) >= 0

proc indexOf[A, B](store: Hashed[A, B]; key: A): int =
  mixin `$`
  result = store.find(key)
  if result < 0:
    raise newException(KeyError, when compiles($key): "key not found: " & $key else: "key not found")

proc link[A, B](store: var Hashed[A, B]; index: int) =
  let code = store.entries[index].code
  store.entries[index].previous = store.bucket(code) - 1
  store.bucket(code) = index + 1

proc rebuild[A, B](store: var Hashed[A, B]) =
  ## Drops the entries that were removed, and makes room for as many again as are left.
  var size = 8
  while size < 2 * store.count: size *= 2
  store.buckets = newSeq[int](size)
  var kept = 0
  for index in 0 ..< store.entries.len:
    if store.entries[index].live:
      swap store.entries[kept], store.entries[index]
      store.link kept
      inc kept
  store.entries.truncate kept

proc append[A, B](store: var Hashed[A, B]; key: A; val: sink B; code: Hash) =
  if store.entries.len == store.buckets.len: store.rebuild()
  store.entries.add Entry[A, B](key: key, val: val, code: code, live: true)
  store.link store.entries.len - 1
  inc store.count

proc append*[A, B](store: var Hashed[A, B]; key: A; val: sink B) = store.append(key, val, codeOf(key))

proc findOrAppend*[A, B](store: var Hashed[A, B]; key: A; val: B): int =
  let code = codeOf(key)
  result = store.find(key, code)
  if result < 0:
    store.append(key, val, code)
    result = store.entries.len - 1

proc entryOf*[A, B](store: Hashed[A, B]; key: A): lent Entry[A, B] = store.entries[store.indexOf(key)]
proc entryOf*[A, B](store: var Hashed[A, B]; key: A): var Entry[A, B] = store.entries[store.indexOf(key)]

proc entryOrAppend*[A, B](store: var Hashed[A, B]; key: A; val: B): var Entry[A, B] =
  let index = store.findOrAppend(key, val)
  store.entries[index]

proc valueOr*[A, B](store: Hashed[A, B]; key: A; otherwise: B): B =
  let index = store.find(key)
  if index < 0: otherwise else: store.entries[index].val

proc put*[A, B](store: var Hashed[A, B]; key: A; val: sink B) =
  let code = codeOf(key)
  let index = store.find(key, code)
  if index < 0: store.append(key, val, code) else: store.entries[index].val = val

proc removeAt[A, B](store: var Hashed[A, B]; index: int) =
  let code = store.entries[index].code
  var later = store.bucket(code) - 1
  if later == index: store.bucket(code) = store.entries[index].previous + 1
  else:
    while store.entries[later].previous != index: later = store.entries[later].previous
    store.entries[later].previous = store.entries[index].previous
  reset store.entries[index]
  dec store.count
  if store.count * 2 < store.entries.len: store.rebuild()

{.pop.}

proc remove*[A, B](store: var Hashed[A, B]; key: A): bool =
  let index = store.find(key)
  if index >= 0: store.removeAt(index)
  index >= 0

proc checkUnchanged*(kind: string; before, now: int) =
  assert now == before, "the length of the " & kind & " changed while iterating over it"
