## `Table` and `OrderedTable`, which differ only in what makes two of them equal.

template tableRoutines(Kind, Ref, init, create, convert: untyped) {.dirty.} =
  proc init*[A, B](initialSize = defaultInitialSize): Kind[A, B] {.inline.} = default(Kind[A, B])

  proc len*[A, B](t: Kind[A, B]): int {.inline.} =
    when A is NativeKey: t.nativeLen else: t.store.count

  proc hasKey*[A, B](t: Kind[A, B]; key: A): bool {.inline.} =
    when A is NativeKey: t.nativeHas(key) else: t.store.holds(key)

  proc contains*[A, B](t: Kind[A, B]; key: A): bool {.inline.} = hasKey[A, B](t, key)

  proc `[]`*[A, B](t: Kind[A, B]; key: A): lent B {.inline.} =
    when A is NativeKey: t.nativeValue(key, B) else: t.store.entryOf(key).val

  proc `[]`*[A, B](t: var Kind[A, B]; key: A): var B {.inline.} =
    when A is NativeKey: t.nativeSlot(key, B) else: t.store.entryOf(key).val

  proc `[]=`*[A, B](t: var Kind[A, B]; key: A; val: sink B) {.inline.} =
    when A is NativeKey: t.nativePut(key, val) else: t.store.put(key, val)

  proc getOrDefault*[A, B](t: Kind[A, B]; key: A; default: B): B {.inline.} =
    when A is NativeKey: t.nativeGet(key, default) else: t.store.valueOr(key, default)

  proc getOrDefault*[A, B](t: Kind[A, B]; key: A): B {.inline.} = getOrDefault[A, B](t, key, default(B))

  proc mgetOrPut*[A, B](t: var Kind[A, B]; key: A; val: B): var B {.inline.} =
    when A is NativeKey: t.nativeSlotOrPut(key, val) else: t.store.entryOrAppend(key, val).val

  proc mgetOrPut*[A, B](t: var Kind[A, B]; key: A): var B {.inline.} = mgetOrPut[A, B](t, key, default(B))

  proc hasKeyOrPut*[A, B](t: var Kind[A, B]; key: A; val: B): bool =
    result = t.hasKey(key)
    if not result: t[key] = val

  proc add*[A, B](t: var Kind[A, B]; key: A; val: sink B) {.deprecated: "use `t[key] = val`".} =
    when A is NativeKey:
      if t.hasKeyOrPut(key, val): raiseAssert "a table with the key " & $key & " twice is not supported"
    else: t.store.append(key, val)

  proc del*[A, B](t: var Kind[A, B]; key: A) {.inline.} =
    when A is NativeKey: discard t.nativeDelete(key) else: discard t.store.remove(key)

  proc pop*[A, B](t: var Kind[A, B]; key: A; val: var B): bool =
    result = t.hasKey(key)
    if result:
      val = move t[key]
      t.del key

  proc clear*[A, B](t: var Kind[A, B]) {.inline.} =
    when A is NativeKey: t.nativeClear() else: reset t.store

  proc convert*[A, B](pairs: openArray[(A, B)]): Kind[A, B] =
    for (key, val) in pairs: result[key] = val

  iterator pairs*[A, B](t: Kind[A, B]): (A, B) {.magic: "MapEntries".} = eachEntry(t, A, B, key, val): yield (key, val)
  iterator mpairs*[A, B](t: var Kind[A, B]): (A, var B) = eachSlot(t, A, B, key, val): yield (key, val)
  iterator keys*[A, B](t: Kind[A, B]): lent A {.magic: "MapKeys".} = eachEntry(t, A, B, key, val): yield key
  iterator values*[A, B](t: Kind[A, B]): lent B {.magic: "MapValues".} = eachEntry(t, A, B, key, val): yield val
  iterator mvalues*[A, B](t: var Kind[A, B]): var B = eachSlot(t, A, B, key, val): yield val

  proc `$`*[A, B](t: Kind[A, B]): string {.inline.} = describe(t)

  proc create*[A, B](initialSize = defaultInitialSize): Ref[A, B] {.inline.} = new(Ref[A, B])

  proc create*[A, B](pairs: openArray[(A, B)]): Ref[A, B] =
    new result
    for (key, val) in pairs: result[][key] = val

  proc len*[A, B](t: Ref[A, B]): int {.inline.} = len(t[])
  proc hasKey*[A, B](t: Ref[A, B]; key: A): bool {.inline.} = hasKey(t[], key)
  proc contains*[A, B](t: Ref[A, B]; key: A): bool {.inline.} = hasKey(t[], key)
  proc `[]`*[A, B](t: Ref[A, B]; key: A): var B {.inline.} = t[][key]
  proc `[]=`*[A, B](t: Ref[A, B]; key: A; val: sink B) {.inline.} = t[][key] = val
  proc getOrDefault*[A, B](t: Ref[A, B]; key: A): B {.inline.} = getOrDefault(t[], key)
  proc getOrDefault*[A, B](t: Ref[A, B]; key: A; default: B): B {.inline.} = getOrDefault(t[], key, default)
  proc mgetOrPut*[A, B](t: Ref[A, B]; key: A; val: B): var B {.inline.} = mgetOrPut(t[], key, val)
  proc mgetOrPut*[A, B](t: Ref[A, B]; key: A): var B {.inline.} = mgetOrPut(t[], key)
  proc hasKeyOrPut*[A, B](t: Ref[A, B]; key: A; val: B): bool {.inline.} = hasKeyOrPut(t[], key, val)
  proc add*[A, B](t: Ref[A, B]; key: A; val: sink B) {.deprecated: "use `t[key] = val`".} = add(t[], key, val)
  proc del*[A, B](t: Ref[A, B]; key: A) {.inline.} = del(t[], key)
  proc pop*[A, B](t: Ref[A, B]; key: A; val: var B): bool {.inline.} = pop(t[], key, val)
  proc clear*[A, B](t: Ref[A, B]) {.inline.} = clear(t[])
  proc `$`*[A, B](t: Ref[A, B]): string {.inline.} = describe(t[])
  proc `==`*[A, B](s, t: Ref[A, B]): bool = (if s.isNil or t.isNil: s.isNil == t.isNil else: s[] == t[])

  iterator pairs*[A, B](t: Ref[A, B]): (A, B) {.magic: "MapEntries".} = eachEntry(t[], A, B, key, val): yield (key, val)
  iterator mpairs*[A, B](t: Ref[A, B]): (A, var B) = eachSlot(t[], A, B, key, val): yield (key, val)
  iterator keys*[A, B](t: Ref[A, B]): lent A {.magic: "MapKeys".} = eachEntry(t[], A, B, key, val): yield key
  iterator values*[A, B](t: Ref[A, B]): lent B {.magic: "MapValues".} = eachEntry(t[], A, B, key, val): yield val
  iterator mvalues*[A, B](t: Ref[A, B]): var B = eachSlot(t[], A, B, key, val): yield val

proc `==`*[A, B](s, t: Table[A, B]): bool {.inline.} = sameEntries(s, t)

proc entriesOf[A, B](t: OrderedTable[A, B]): seq[(A, B)] =
  mixin pairs
  for entry in t.pairs: result.add entry

proc `==`*[A, B](s, t: OrderedTable[A, B]): bool = s.entriesOf == t.entriesOf

tableRoutines Table, TableRef, initTable, newTable, toTable
tableRoutines OrderedTable, OrderedTableRef, initOrderedTable, newOrderedTable, toOrderedTable

proc hash*[K, V](s: Table[K, V]): Hash {.inline.} = entriesHash(s)
proc hash*[K, V](s: OrderedTable[K, V]): Hash = hash(s.entriesOf)

proc take*[A, B](t: var Table[A, B]; key: A; val: var B): bool {.inline.} = pop(t, key, val)
proc take*[A, B](t: TableRef[A, B]; key: A; val: var B): bool {.inline.} = pop(t[], key, val)

proc indexBy*[A, B, C](collection: A; index: proc (x: B): C): Table[C, B] =
  for item in collection: result[index(item)] = item

proc newTableFrom*[A, B, C](collection: A; index: proc (x: B): C): TableRef[C, B] =
  new result
  for item in collection: result[index(item)] = item

iterator allValues*[A, B](t: Table[A, B]; key: A): B {.deprecated: "use a table of seqs".} =
  for other, val in t.pairs:
    if other == key: yield val

template withValue*[A, B](t: var Table[A, B]; key: A; value, body1, body2: untyped) =
  let wanted = key
  if hasKey(t, wanted):
    var value {.inject, used.} = addr t[wanted]
    body1
  else:
    body2

template withValue*[A, B](t: var Table[A, B]; key: A; value, body: untyped) =
  let wanted = key
  if hasKey(t, wanted):
    var value {.inject, used.} = addr t[wanted]
    body

proc sort*[A, B](t: var OrderedTable[A, B]; cmp: proc (x, y: (A, B)): int; order = SortOrder.Ascending) {.
    effectsOf: cmp.} =
  var entries = t.entriesOf
  entries.sort(cmp, order)
  t = entries.toOrderedTable

proc sort*[A, B](t: OrderedTableRef[A, B]; cmp: proc (x, y: (A, B)): int; order = SortOrder.Ascending) {.
    effectsOf: cmp.} =
  sort(t[], cmp, order)
