## String routines that change their argument.

import std/private/bytestrings

func add*(x: var string; y: openArray[char]) = x = x & y.substr

func setSlice*(s: var string; slice: Slice[int]) =
  assert slice.a >= 0
  assert slice.b <= s.high
  s = s.substr(slice.a, slice.b)

func strip*(a: var string; leading = true; trailing = true; chars: set[char] = blanks) =
  a = a.slice(if leading: a.endOfRun(chars, 0) else: 0, if trailing: a.startOfRun(chars, a.len) else: a.len)
