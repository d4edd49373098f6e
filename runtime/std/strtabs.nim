## Tables from strings to strings, whose keys may ignore case or style.

import std/[strutils, tables]
import std/private/bytestrings
from std/envvars import getEnv

type
  StringTableMode* = enum modeCaseSensitive, modeCaseInsensitive, modeStyleInsensitive
  FormatFlag* = enum useEnvironment, useEmpty, useKey
  StringTableObj* = object of RootObj
    entries: OrderedTable[string, tuple[key, value: string]] ## Under the key as the mode compares it.
    keyMode: StringTableMode
  StringTableRef* = ref StringTableObj

func compared(t: StringTableRef; key: string): string =
  case t.keyMode
  of modeCaseSensitive: key
  of modeCaseInsensitive: key.toLowerAscii
  of modeStyleInsensitive: key.normalize

func mode*(t: StringTableRef): StringTableMode = t.keyMode
func len*(t: StringTableRef): int = t.entries.len
func hasKey*(t: StringTableRef; key: string): bool = t.compared(key) in t.entries
func contains*(t: StringTableRef; key: string): bool = t.hasKey(key)
func del*(t: StringTableRef; key: string) = t.entries.del t.compared(key)
func clear*(s: StringTableRef) = s.entries.clear

func clear*(s: StringTableRef; mode: StringTableMode) =
  s.entries.clear
  s.keyMode = mode

func `[]`*(t: StringTableRef; key: string): var string =
  if key notin t: raise newException(KeyError, "key not found: " & key)
  t.entries[t.compared(key)].value

func `[]=`*(t: StringTableRef; key, val: string) = t.entries.mgetOrPut(t.compared(key), (key, "")).value = val

func getOrDefault*(t: StringTableRef; key: string; default: string = ""): string =
  if key in t: t.entries[t.compared(key)].value else: default

iterator pairs*(t: StringTableRef): tuple[key, value: string] =
  for entry in t.entries.values: yield entry

iterator keys*(t: StringTableRef): string =
  for entry in t.entries.values: yield entry.key

iterator values*(t: StringTableRef): string =
  for entry in t.entries.values: yield entry.value

func newStringTable*(mode: StringTableMode): StringTableRef = StringTableRef(keyMode: mode)

func newStringTable*(keyValuePairs: varargs[string]; mode: StringTableMode): StringTableRef =
  result = newStringTable(mode)
  for index in countup(0, keyValuePairs.len - 2, 2): result[keyValuePairs[index]] = keyValuePairs[index + 1]

func newStringTable*(keyValuePairs: varargs[tuple[key, val: string]];
                     mode: StringTableMode = modeCaseSensitive): StringTableRef =
  result = newStringTable(mode)
  for (key, val) in keyValuePairs: result[key] = val

func `$`*(t: StringTableRef): string =
  var parts: seq[string]
  for key, value in t: parts.add key & ": " & value
  "{" & parts.joined(", ") & "}"

proc substitute(t: StringTableRef; key: string; flags: set[FormatFlag]): string =
  if key in t: return t.getOrDefault(key)
  if useEnvironment in flags: result = getEnv(key)
  if result != "": return
  if useKey in flags: return '$' & key
  if useEmpty notin flags: raise newException(ValueError, "format string: key not found: " & key)

proc `%`*(f: string; t: StringTableRef; flags: set[FormatFlag] = {}): string =
  const nameStart = IdentStartChars + {'\x80' .. '\xFF'}
  var position = 0
  while position < f.len:
    let start = position
    let next = if f[start] == '$' and start < f.high: f[start + 1] else: '\0'
    if next == '{':
      position = f.nextOf("}", start) + 1
      result.add t.substitute(f.slice(start + 2, position - 1), flags)
    elif next in nameStart:
      position = f.endOfRun(nameStart + Digits, start + 1)
      result.add t.substitute(f.slice(start + 1, position), flags)
    else:
      result.add f[start]
      position += 1 + ord(next == '$')
