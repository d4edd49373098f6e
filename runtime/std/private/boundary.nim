## Lists the hashed containers that cross the exported API, and builds them from lists.

import std/[sets, tables]

proc listed*[K, V](table: Table[K, V] | OrderedTable[K, V]): seq[(K, V)] =
  for key, value in table: result.add (key, value)

proc listed*[K](table: CountTable[K]): seq[(K, int)] =
  for key, count in table: result.add (key, count)

proc listed*[T](members: HashSet[T] | OrderedSet[T]): seq[T] =
  for member in members: result.add member

proc gathered*[C, T](container: typedesc[C], list: seq[T]): C =
  for item in list:
    when C is HashSet | OrderedSet: result.incl item
    else: result[item[0]] = item[1]
