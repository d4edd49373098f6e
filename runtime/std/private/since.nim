## Code for a version of Nim and those after it.

template since*(version: (int, int); body: untyped) {.dirty.} =
  when (NimMajor, NimMinor) >= version: body

template since*(version: (int, int, int); body: untyped) {.dirty.} =
  when (NimMajor, NimMinor, NimPatch) >= version: body
