## Sparse sets of integers.

import std/packedsets
export packedsets

type IntSet* = PackedSet[int]

proc initIntSet*(): IntSet {.inline.} = default(IntSet)
proc toIntSet*(x: openArray[int]): IntSet {.inline.} = toPackedSet(x)
