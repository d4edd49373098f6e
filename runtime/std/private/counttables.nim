## `CountTable`, in which a key whose count is zero is not present.

proc initCountTable*[A](initialSize = defaultInitialSize): CountTable[A] {.inline.} = default(CountTable[A])

proc len*[A](t: CountTable[A]): int {.inline.} =
  when A is NativeKey: t.nativeLen else: t.store.count

proc hasKey*[A](t: CountTable[A]; key: A): bool {.inline.} =
  when A is NativeKey: t.nativeHas(key) else: t.store.holds(key)

proc contains*[A](t: CountTable[A]; key: A): bool {.inline.} = hasKey(t, key)

proc getOrDefault*[A](t: CountTable[A]; key: A; default: int = 0): int {.inline.} =
  when A is NativeKey: t.nativeGet(key, default) else: t.store.valueOr(key, default)

proc `[]`*[A](t: CountTable[A]; key: A): int {.inline.} = getOrDefault(t, key, 0)

proc del*[A](t: var CountTable[A]; key: A) {.inline.} =
  when A is NativeKey: discard t.nativeDelete(key) else: discard t.store.remove(key)

proc setCount[A](t: var CountTable[A]; key: A; val: int) =
  if val == 0: t.del key
  else:
    when A is NativeKey: t.nativePut(key, val) else: t.store.put(key, val)

proc `[]=`*[A](t: var CountTable[A]; key: A; val: int) =
  assert val >= 0
  t.setCount(key, val)

proc inc*[A](t: var CountTable[A]; key: A; val = 1) = t.setCount(key, t[key] + val)

proc pop*[A](t: var CountTable[A]; key: A; val: var int): bool =
  result = t.hasKey(key)
  if result:
    val = t[key]
    t.del key

proc clear*[A](t: var CountTable[A]) {.inline.} =
  when A is NativeKey: t.nativeClear() else: reset t.store

proc toCountTable*[A](keys: openArray[A]): CountTable[A] =
  for key in keys: result.inc key

iterator pairs*[A](t: CountTable[A]): (A, int) {.magic: "MapEntries".} =
  eachEntry(t, A, int, key, val): yield (key, val)
iterator mpairs*[A](t: var CountTable[A]): (A, var int) = eachSlot(t, A, int, key, val): yield (key, val)
iterator keys*[A](t: CountTable[A]): lent A {.magic: "MapKeys".} = eachEntry(t, A, int, key, val): yield key
iterator values*[A](t: CountTable[A]): int {.magic: "MapValues".} = eachEntry(t, A, int, key, val): yield val
iterator mvalues*[A](t: var CountTable[A]): var int = eachSlot(t, A, int, key, val): yield val

template extreme(t, beats: untyped) =
  assert t.len > 0, "counttable is empty"
  var found = false
  for key, val in t.pairs:
    if not found or beats(val, result[1]): result = (key, val)
    found = true

proc smallest*[A](t: CountTable[A]): tuple[key: A, val: int] = extreme(t, `<`)
proc largest*[A](t: CountTable[A]): tuple[key: A, val: int] = extreme(t, `>`)

proc sort*[A](t: var CountTable[A]; order = SortOrder.Descending) =
  var entries: seq[(A, int)]
  for entry in t.pairs: entries.add entry
  entries.sort(proc (x, y: (A, int)): int = cmp(x[1], y[1]), order)
  t.clear()
  for (key, val) in entries: t.setCount(key, val)

proc merge*[A](s: var CountTable[A]; t: CountTable[A]) =
  for key, val in t.pairs: s.inc(key, val)

proc `$`*[A](t: CountTable[A]): string {.inline.} = describe(t)
proc `==`*[A](s, t: CountTable[A]): bool {.inline.} = sameEntries(s, t)
proc hash*[V](s: CountTable[V]): Hash {.inline.} = entriesHash(s)

proc newCountTable*[A](initialSize = defaultInitialSize): CountTableRef[A] {.inline.} = new(CountTableRef[A])

proc newCountTable*[A](keys: openArray[A]): CountTableRef[A] =
  new result
  for key in keys: result[].inc key

proc len*[A](t: CountTableRef[A]): int {.inline.} = len(t[])
proc hasKey*[A](t: CountTableRef[A]; key: A): bool {.inline.} = hasKey(t[], key)
proc contains*[A](t: CountTableRef[A]; key: A): bool {.inline.} = hasKey(t[], key)
proc getOrDefault*[A](t: CountTableRef[A]; key: A; default: int): int {.inline.} = getOrDefault(t[], key, default)
proc `[]`*[A](t: CountTableRef[A]; key: A): int {.inline.} = t[][key]
proc `[]=`*[A](t: CountTableRef[A]; key: A; val: int) {.inline.} = t[][key] = val
proc inc*[A](t: CountTableRef[A]; key: A; val = 1) {.inline.} = inc(t[], key, val)
proc del*[A](t: CountTableRef[A]; key: A) {.inline.} = del(t[], key)
proc pop*[A](t: CountTableRef[A]; key: A; val: var int): bool {.inline.} = pop(t[], key, val)
proc clear*[A](t: CountTableRef[A]) {.inline.} = clear(t[])
proc smallest*[A](t: CountTableRef[A]): tuple[key: A, val: int] {.inline.} = smallest(t[])
proc largest*[A](t: CountTableRef[A]): tuple[key: A, val: int] {.inline.} = largest(t[])
proc sort*[A](t: CountTableRef[A]; order = SortOrder.Descending) = sort(t[], order)
proc merge*[A](s, t: CountTableRef[A]) = merge(s[], t[])
proc `$`*[A](t: CountTableRef[A]): string {.inline.} = describe(t[])
proc `==`*[A](s, t: CountTableRef[A]): bool = (if s.isNil or t.isNil: s.isNil == t.isNil else: s[] == t[])

iterator pairs*[A](t: CountTableRef[A]): (A, int) {.magic: "MapEntries".} =
  eachEntry(t[], A, int, key, val): yield (key, val)
iterator mpairs*[A](t: CountTableRef[A]): (A, var int) = eachSlot(t[], A, int, key, val): yield (key, val)
iterator keys*[A](t: CountTableRef[A]): A {.magic: "MapKeys".} = eachEntry(t[], A, int, key, val): yield key
iterator values*[A](t: CountTableRef[A]): int {.magic: "MapValues".} = eachEntry(t[], A, int, key, val): yield val
iterator mvalues*[A](t: CountTableRef[A]): var int = eachSlot(t[], A, int, key, val): yield val
