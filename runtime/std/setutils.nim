## More operations on the built-in `set`.

import std/typetraits
from std/enumutils import items

type SetElement* = char | byte | bool | int16 | uint16 | enum | uint8 | int8

template toSet*(iter: untyped): untyped =
  var members: set[elementType(iter)]
  for member in iter: members.incl member
  members

func fullSet*[T](U: typedesc[T]): set[T] =
  when T is Ordinal: result = {low(T) .. high(T)}
  else:
    for member in items(T): result.incl member

func complement*[T](s: set[T]): set[T] = fullSet(T) - s

func `[]=`*[T](t: var set[T]; key: T; val: bool) =
  if val: t.incl key else: t.excl key
