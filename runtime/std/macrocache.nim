## Lists, tables and counters that the macros of all modules share by name.

import std/macros

type
  CacheSeq* = distinct string
  CacheTable* = distinct string
  CacheCounter* = distinct string

proc counterValue(name: string; step: int): int {.runtime: "compiler".}
proc cachedList(name: string): NimNode {.runtime: "compiler".}
proc cachedKeys(table: string): seq[string] {.runtime: "compiler".}
proc cachedEntry(table, key: string): NimNode {.runtime: "compiler".}
proc addCachedEntry(table, key: string; value: NimNode) {.runtime: "compiler".}

proc value*(c: CacheCounter): int {.compileTime.} = counterValue(string(c), 0)
proc inc*(c: CacheCounter; by = 1) {.compileTime.} = discard counterValue(string(c), by)

proc len*(s: CacheSeq): int {.compileTime.} = cachedList(string(s)).len
proc `[]`*(s: CacheSeq; i: int): NimNode = cachedList(string(s))[i]
proc `[]`*(s: CacheSeq; i: BackwardsIndex): NimNode = cachedList(string(s))[i]
proc add*(s: CacheSeq; value: NimNode) = cachedList(string(s)).add value

iterator items*(s: CacheSeq): NimNode =
  for each in cachedList(string(s)): yield each

proc incl*(s: CacheSeq; value: NimNode) =
  for each in s:
    if each == value: return
  s.add value

proc len*(t: CacheTable): int {.compileTime.} = cachedKeys(string(t)).len
proc hasKey*(t: CacheTable; key: string): bool {.compileTime.} = not cachedEntry(string(t), key).isNil
proc contains*(t: CacheTable; key: string): bool {.compileTime.} = t.hasKey(key)

proc `[]`*(t: CacheTable; key: string): NimNode =
  result = cachedEntry(string(t), key)
  if result.isNil: error("key does not exist: " & key)

proc `[]=`*(t: CacheTable; key: string; value: NimNode) =
  if t.hasKey(key): error("key already exists: " & key)
  addCachedEntry(string(t), key, value)

iterator pairs*(t: CacheTable): (string, NimNode) =
  for key in cachedKeys(string(t)): yield (key, t[key])
