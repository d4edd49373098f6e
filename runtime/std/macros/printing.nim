## Trees as text.

proc treeRepr*(n: NimNode): string {.runtime: "compiler".}
proc lispRepr*(n: NimNode; indented = false): string {.runtime: "compiler".}
proc astGenRepr*(n: NimNode): string {.runtime: "compiler".}

macro dumpTree*(s: untyped): untyped = echo treeRepr(s)
macro dumpLisp*(s: untyped): untyped = echo lispRepr(s, true)
macro dumpAstGen*(s: untyped): untyped = echo astGenRepr(s)

macro expandMacros*(body: typed): untyped =
  echo repr(body)
  body
