## The types of checked trees, and pragmas that templates define.

proc getType*(n: NimNode): NimNode {.runtime: "compiler".}
proc getTypeInst*(n: NimNode): NimNode {.runtime: "compiler".}
proc getTypeImpl*(n: NimNode): NimNode {.runtime: "compiler".}
proc typeKind*(n: NimNode): NimTypeKind {.runtime: "compiler".}
proc sameType*(a, b: NimNode): bool {.runtime: "compiler".}
proc getSize*(arg: NimNode): int {.runtime: "compiler".}
proc getAlign*(arg: NimNode): int {.runtime: "compiler".}
proc signatureHash*(n: NimNode): string {.runtime: "compiler".}
proc symBodyHash*(s: NimNode): string {.runtime: "compiler".}

proc treeOfArgument(T: typedesc): NimNode {.magic: "TypeTree".}
template getType*(n: typedesc): NimNode = getType(treeOfArgument(n))
template getTypeInst*(n: typedesc): NimNode = getTypeInst(treeOfArgument(n))
template getTypeImpl*(n: typedesc): NimNode = getTypeImpl(treeOfArgument(n))

proc customPragmas(n: NimNode): NimNode {.runtime: "compiler".}

proc findPragma(n, name: NimNode): NimNode =
  customPragmas(n).findChild((if it.len > 0: it[0] else: it) == name)

macro hasCustomPragma*(n: typed; cp: typed{nkSym}): untyped = newLit(not findPragma(n, cp).isNil)

macro getCustomPragmaVal*(n: typed; cp: typed{nkSym}): untyped =
  let use = findPragma(n, cp)
  if use.isNil or use.len == 0: error(repr(n) & " doesn't have a pragma named " & repr(cp), n)
  if use.len == 2: return use[1]
  result = newNimNode(nnkTupleConstr)
  for group in getTypeImpl(cp)[0][1 .. ^1]:
    result.add newColonExpr(ident($group[0]), use[result.len + 1])
