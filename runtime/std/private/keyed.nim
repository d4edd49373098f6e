## What tables and hash sets are stored in. Both stores keep their keys in the order of insertion.

import std/hashes

type
  NativeKey* = SomeInteger | char | bool | enum | string
    ## JavaScript's `Map` and `Set` tell these apart just as `==` does.
  Entry*[A, B] = object
    key*: A
    val*: B
    code: Hash ## Zero once the entry is removed.
  Hashed*[A, B] = object
    ## For all other keys. A removed entry stays, no longer live, until half of them are like that.
    entries*: seq[Entry[A, B]]
    slots: seq[int]
      ## Searched from where the low bits of a code point, up to a zero. A slot holds the other bits of its entry's code
      ## plus the entry's position, so a search for a missing key seldom touches an entry.
    count*: int
    first: int ## No entry before this one is live.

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
proc nativeTake*[M](map: var M; K: typedesc): K {.runtime: "system.takeFirst".}
iterator nativeKeys*[M](map: M; K: typedesc): K {.magic: "UncheckedKeys".} = discard

proc storedCode(code: Hash): Hash {.runtime: "hashing".}

proc codeOf[A](key: A): Hash {.inline.} =
  mixin hash
  storedCode(hash(key))

template live*(entry: Entry): bool = entry.code != 0

proc truncate[T](items: var seq[T]; length: int) {.importjs: "#.splice(#)".}
proc masked(code, mask: int): int {.importjs: "(# & #)".}

# Positions come from the store itself, and are always valid.
{.push boundChecks: off, overflowChecks: off.}

const vacated = -1

template wrapped(store, position: untyped): int = masked(position, store.slots.len - 1)
template markOf(store, code: untyped): int = code - store.wrapped(code)

proc find[A, B](store: Hashed[A, B]; key: A; code: Hash): int =
  mixin `==`
  if store.count == 0: return -1
  let mark = store.markOf(code)
  var position = code - mark
  while store.slots[position] != 0:
    let index = store.slots[position] - mark
    if index >= 0 and index < store.slots.len and store.entries[index].key == key: return index
    position = store.wrapped(position + 1)
  -1

proc find*[A, B](store: Hashed[A, B]; key: A): int = store.find(key, codeOf(key))
proc holds*[A, B](store: Hashed[A, B]; key: A): bool = store.find(key) >= 0

proc indexOf[A, B](store: Hashed[A, B]; key: A): int =
  mixin `$`
  result = store.find(key)
  if result < 0:
    raise newException(KeyError, when compiles($key): "key not found: " & $key else: "key not found")

proc link[A, B](store: var Hashed[A, B]; index: int; code: Hash) =
  var position = store.wrapped(code)
  while store.slots[position] > 0: position = store.wrapped(position + 1)
  store.slots[position] = store.markOf(code) + index

proc rebuild[A, B](store: var Hashed[A, B]) =
  ## Drops the entries that were removed, and makes room for as many again as are left.
  var size = 8
  while size < 4 * store.count: size *= 2
  store.slots = newSeq[int](size)
  store.first = 0
  var kept = 0
  for index in 0 ..< store.entries.len:
    if store.entries[index].live:
      if kept < index: swap store.entries[kept], store.entries[index]
      store.link(kept, store.entries[kept].code)
      inc kept
  store.entries.truncate kept

proc append[A, B](store: var Hashed[A, B]; key: A; val: sink B; code: Hash) =
  if 2 * store.entries.len >= store.slots.len: store.rebuild()
  store.entries.add Entry[A, B](key: key, val: val, code: code)
  store.link(store.entries.len - 1, code)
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
  var position = store.wrapped(code)
  while store.slots[position] != store.markOf(code) + index: position = store.wrapped(position + 1)
  store.slots[position] = vacated
  reset store.entries[index]
  dec store.count
  if store.count * 2 < store.entries.len: store.rebuild()

{.pop.}

proc takeFirst*[A, B](store: var Hashed[A, B]): A =
  while not store.entries[store.first].live: inc store.first
  result = store.entries[store.first].key
  store.removeAt(store.first)

proc remove*[A, B](store: var Hashed[A, B]; key: A): bool =
  let index = store.find(key)
  if index >= 0: store.removeAt(index)
  index >= 0

proc checkUnchanged*(kind: string; before, now: int) =
  assert now == before, "the length of the " & kind & " changed while iterating over it"
