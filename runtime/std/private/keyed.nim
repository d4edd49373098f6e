## What tables and hash sets are stored in. Both stores keep their keys in the order of insertion.

import std/hashes

type
  NativeKey* = SomeInteger | char | bool | enum | string
    ## JavaScript's `Map` and `Set` tell these apart just as `==` does.
  NativeMap[K, V] {.magic: "map".} = object
  Entry*[A, B] = object
    key*: A
    val*: B
    code: Hash
    previous: int ## The entry before this one that has the same code, or -1.
    live*: bool
  Hashed*[A, B] = object
    ## For all other keys. A removed entry stays, no longer live, until half of them are like that.
    entries*: seq[Entry[A, B]]
    latest: NativeMap[Hash, int]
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

proc codeOf[A](key: A): Hash =
  mixin hash
  hash(key)

proc find[A, B](store: Hashed[A, B]; key: A; code: Hash): int =
  mixin `==`
  result = store.latest.nativeGet(code, -1)
  while result >= 0 and not (store.entries[result].key == key): result = store.entries[result].previous

proc find*[A, B](store: Hashed[A, B]; key: A): int = store.find(key, codeOf(key))
proc holds*[A, B](store: Hashed[A, B]; key: A): bool = store.find(key) >= 0

proc indexOf[A, B](store: Hashed[A, B]; key: A): int =
  mixin `$`
  result = store.find(key)
  if result < 0:
    raise newException(KeyError, when compiles($key): "key not found: " & $key else: "key not found")

proc append[A, B](store: var Hashed[A, B]; key: A; val: sink B; code: Hash) =
  let previous = store.latest.nativeGet(code, -1)
  store.latest.nativePut(code, store.entries.len)
  store.entries.add Entry[A, B](key: key, val: val, code: code, previous: previous, live: true)
  inc store.count

proc append*[A, B](store: var Hashed[A, B]; key: A; val: sink B) = store.append(key, val, codeOf(key))

proc findOrAppend*[A, B](store: var Hashed[A, B]; key: A; val: B): int =
  let code = codeOf(key)
  result = store.find(key, code)
  if result < 0:
    result = store.entries.len
    store.append(key, val, code)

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

proc compact[A, B](store: var Hashed[A, B]) =
  var entries = move store.entries
  reset store
  for entry in entries.mitems:
    if entry.live: store.append(entry.key, move entry.val, entry.code)

proc removeAt*[A, B](store: var Hashed[A, B]; index: int) =
  let code = store.entries[index].code
  let previous = store.entries[index].previous
  var later = store.latest.nativeGet(code, -1)
  if later != index:
    while store.entries[later].previous != index: later = store.entries[later].previous
    store.entries[later].previous = previous
  elif previous < 0: discard store.latest.nativeDelete(code)
  else: store.latest.nativePut(code, previous)
  reset store.entries[index]
  dec store.count
  if store.count * 2 < store.entries.len: store.compact()

proc remove*[A, B](store: var Hashed[A, B]; key: A): bool =
  let index = store.find(key)
  if index >= 0: store.removeAt(index)
  index >= 0

proc checkUnchanged*(kind: string; before, now: int) =
  assert now == before, "the length of the " & kind & " changed while iterating over it"
