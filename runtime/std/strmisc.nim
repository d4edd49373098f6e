## String routines that are needed less often than those of strutils.

import std/private/bytestrings

func expandTabs*(s: string; tabSize: int = 8): string =
  var lineStart = 0
  for c in s:
    if c != '\t': result.add c
    elif tabSize > 0: result.add " ".repeated(tabSize - (result.len - lineStart) mod tabSize)
    if c == '\n': lineStart = result.len

func partition*(s: string; sep: string; right: bool = false): (string, string, string) =
  let found = if right: s.lastIndexOf(sep, s.len) else: s.indexOf(sep, 0)
  if found >= 0: (s.slice(0, found), sep, s.slice(found + sep.len))
  elif right: ("", "", s)
  else: (s, "", "")

func rpartition*(s: string; sep: string): (string, string, string) = s.partition(sep, right = true)
