## Names and symbols as values of their own, which older macros use.

type
  NimIdent* {.deprecated.} = object
    spelling: string
  NimSym* {.deprecated.} = ref object
    node: NimNode

proc toNimIdent*(s: string): NimIdent {.deprecated.} = NimIdent(spelling: s)
proc ident*(n: NimNode): NimIdent {.deprecated.} = NimIdent(spelling: n.strVal)
proc symbol*(n: NimNode): NimSym {.deprecated.} = NimSym(node: n)
proc `ident=`*(n: NimNode; val: NimIdent) {.deprecated.} = n.strVal = val.spelling
proc `==`*(a, b: NimIdent): bool {.deprecated.} = eqIdent(a.spelling, b.spelling)
proc `==`*(a, b: NimSym): bool {.deprecated.} = a.node == b.node
proc `$`*(i: NimIdent): string {.deprecated.} = i.spelling
proc `$`*(s: NimSym): string {.deprecated.} = s.node.strVal
proc getImpl*(s: NimSym): NimNode {.deprecated.} = getImpl(s.node)
proc newIdentNode*(i: NimIdent): NimNode {.deprecated.} = ident(i.spelling)
proc newCall*(theProc: NimIdent; args: varargs[NimNode]): NimNode {.deprecated.} = newCall(theProc.spelling, args)
