## Sets and tables of strings that are kept in order, and so can be searched by prefix.

import std/algorithm

type CritBitTree*[T] = object
  names: seq[string] ## Sorted.
  when T isnot void:
    stored: seq[T]

proc position[T](c: CritBitTree[T]; key: string): int = c.names.lowerBound(key)
proc holdsAt[T](c: CritBitTree[T]; index: int; key: string): bool = index < c.names.len and c.names[index] == key

proc indexOf[T](c: CritBitTree[T]; key: string): int =
  result = c.position(key)
  if not c.holdsAt(result, key): raise newException(KeyError, "key not found: " & key)

func len*[T](c: CritBitTree[T]): int = c.names.len
func contains*[T](c: CritBitTree[T]; key: string): bool = c.holdsAt(c.position(key), key)
func hasKey*[T](c: CritBitTree[T]; key: string): bool {.inline.} = contains(c, key)
func `[]`*[T](c: CritBitTree[T]; key: string): lent T = c.stored[c.indexOf(key)]
func `[]`*[T](c: var CritBitTree[T]; key: string): var T = c.stored[c.indexOf(key)]

proc missingOrExcl*[T](c: var CritBitTree[T]; key: string): bool =
  let index = c.position(key)
  result = not c.holdsAt(index, key)
  if not result:
    c.names.delete index
    when T isnot void: c.stored.delete index

proc excl*[T](c: var CritBitTree[T]; key: string) = discard c.missingOrExcl(key)

proc containsOrIncl*[T](c: var CritBitTree[T]; key: string; val: sink T): bool =
  let index = c.position(key)
  result = c.holdsAt(index, key)
  if not result:
    c.names.insert(key, index)
    c.stored.insert(val, index)

proc containsOrIncl*(c: var CritBitTree[void]; key: string): bool =
  result = key in c
  if not result: c.names.insert(key, c.position(key))

proc incl*(c: var CritBitTree[void]; key: string) = discard c.containsOrIncl(key)

proc incl*[T](c: var CritBitTree[T]; key: string; val: sink T) =
  if key in c: c.stored[c.position(key)] = val else: discard c.containsOrIncl(key, val)

proc `[]=`*[T](c: var CritBitTree[T]; key: string; val: sink T) {.inline.} = incl(c, key, val)

proc inc*(c: var CritBitTree[int]; key: string; val: int = 1) =
  if c.containsOrIncl(key, val): c[key] += val

iterator positions[T](c: CritBitTree[T]; prefix: string): int =
  var index = c.position(prefix)
  while index < c.names.len and c.names[index].substr(0, prefix.high) == prefix:
    yield index
    inc index

iterator keysWithPrefix*[T](c: CritBitTree[T]; prefix: string): string =
  for index in c.positions(prefix): yield c.names[index]

iterator itemsWithPrefix*[T](c: CritBitTree[T]; prefix: string): string =
  for index in c.positions(prefix): yield c.names[index]

iterator valuesWithPrefix*[T](c: CritBitTree[T]; prefix: string): lent T =
  for index in c.positions(prefix): yield c.stored[index]

iterator mvaluesWithPrefix*[T](c: var CritBitTree[T]; prefix: string): var T =
  for index in c.positions(prefix): yield c.stored[index]

iterator pairsWithPrefix*[T](c: CritBitTree[T]; prefix: string): tuple[key: string, val: T] =
  for index in c.positions(prefix): yield (c.names[index], c.stored[index])

iterator mpairsWithPrefix*[T](c: var CritBitTree[T]; prefix: string): tuple[key: string, val: var T] =
  for index in c.positions(prefix): yield (c.names[index], c.stored[index])

iterator keys*[T](c: CritBitTree[T]): string =
  for key in c.names: yield key

iterator items*[T](c: CritBitTree[T]): string =
  for key in c.names: yield key

iterator values*[T](c: CritBitTree[T]): lent T =
  for val in c.stored: yield val

iterator mvalues*[T](c: var CritBitTree[T]): var T =
  for val in c.stored.mitems: yield val

iterator pairs*[T](c: CritBitTree[T]): tuple[key: string, val: T] =
  for index, key in c.names: yield (key, c.stored[index])

iterator mpairs*[T](c: var CritBitTree[T]): tuple[key: string, val: var T] =
  for index, key in c.names: yield (key, c.stored[index])

func `$`*[T](c: CritBitTree[T]): string =
  if c.len == 0: return when T is void: "{}" else: "{:}"
  for index, key in c.names:
    result.add(if index == 0: "{" else: ", ")
    result.addQuoted key
    when T isnot void:
      result.add ": "
      result.addQuoted c.stored[index]
  result.add '}'

func commonPrefixLen*[T](c: CritBitTree[T]): int =
  if c.len == 0: return 0
  let (first, last) = (c.names[0], c.names[^1])
  while result < min(first.len, last.len) and first[result] == last[result]: inc result

proc toCritBitTree*[T](pairs: sink openArray[(string, T)]): CritBitTree[T] =
  for (key, val) in pairs: result.incl(key, val)

proc toCritBitTree*(items: sink openArray[string]): CritBitTree[void] =
  for key in items: result.incl key
