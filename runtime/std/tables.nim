## Hash tables, which all keep the order of insertion. One with simple keys is a JavaScript `Map`.
##
## Leaves out: a second value for a simple key, which the deprecated `add` would store and a `Map` cannot hold.

import std/[algorithm, hashes]
import private/keyed

export defaultInitialSize

type
  Table*[A, B] {.magic: "map".} = object
    when A isnot NativeKey:
      store: Hashed[A, B]
  OrderedTable*[A, B] {.magic: "map".} = object
    when A isnot NativeKey:
      store: Hashed[A, B]
  CountTable*[A] {.magic: "countMap".} = object
    when A isnot NativeKey:
      store: Hashed[A, int]
  TableRef*[A, B] = ref Table[A, B]
  OrderedTableRef*[A, B] = ref OrderedTable[A, B]
  CountTableRef*[A] = ref CountTable[A]

template eachEntry(t, A, B, keyName, valName, body: untyped) =
  ## `valName` stands for the place that holds the value.
  let length = t.len
  when A is NativeKey:
    for keyName in t.nativeKeys(A):
      template valName: untyped {.used.} = t.nativeValue(keyName, B)
      body
      checkUnchanged("table", length, t.len)
  else:
    for index in 0 ..< t.store.entries.len:
      if t.store.entries[index].live:
        template keyName: untyped {.used.} = t.store.entries[index].key
        template valName: untyped {.used.} = t.store.entries[index].val
        body
        checkUnchanged("table", length, t.len)

template eachSlot(t, A, B, key, val, body: untyped) =
  eachEntry(t, A, B, key, stored):
    template val: untyped = (when A is NativeKey: t.nativeSlot(key, B) else: stored)
    body

proc describe[T](t: T): string =
  mixin pairs
  for key, val in t.pairs:
    result.add(if result.len == 0: "{" else: ", ")
    result.addQuoted key
    result.add ": "
    result.addQuoted val
  result.add(if result.len == 0: "{:}" else: "}")

proc sameEntries[T](s, t: T): bool =
  mixin pairs, hasKey
  if s.len != t.len: return false
  for key, val in s.pairs:
    if not t.hasKey(key) or t[key] != val: return false
  true

proc entriesHash[T](t: T): Hash =
  mixin pairs
  for entry in t.pairs: result = result xor hash(entry)
  result = !$result

include private/[plaintables, counttables]
