## What the checker knows about a tree, and trees made from source.

type BindSymRule* = enum brClosed, brOpen, brForceOpen

proc genSym*(kind: NimSymKind = nskLet; ident = ""): NimNode {.runtime: "compiler".}
proc symKind*(symbol: NimNode): NimSymKind {.runtime: "compiler".}
proc getImpl*(symbol: NimNode): NimNode {.runtime: "compiler".}
proc owner*(sym: NimNode): NimNode {.runtime: "compiler".}
proc isExported*(n: NimNode): bool {.runtime: "compiler".}
proc isInstantiationOf*(instanceProcSym, genProcSym: NimNode): bool {.runtime: "compiler".}
proc callsite*(): NimNode {.runtime: "compiler".}

proc bindSym*(ident: string | NimNode; rule: BindSymRule = brClosed): NimNode {.magic: "BindSym".}
proc findSymbols(name: string; rule: BindSymRule): NimNode {.runtime: "compiler".}
proc findSymbols(name: NimNode; rule: BindSymRule): NimNode = findSymbols($name, rule)
proc getAst*(macroOrTemplate: untyped): NimNode {.magic: "GetAst".}
proc quote*(bl: untyped): NimNode {.magic: "Quote".}
proc quote*(op: string; bl: untyped): NimNode {.magic: "Quote".}
proc expandTemplate(name: NimNode; args: openArray[NimNode]): NimNode {.runtime: "compiler".}

proc treeOfValue[T](value: T; valueType: NimNode): NimNode {.runtime: "compiler".}

proc parseInto(statements: NimNode; source, filename: string): string {.runtime: "compiler".}
  ## Returns the syntax error, if there is one.

proc parseStmt*(s: string; filename: string = ""): NimNode =
  result = newNimNode(nnkStmtList)
  let problem = parseInto(result, s, filename)
  if problem != "": raise newException(ValueError, problem)

proc parseExpr*(s: string; filename: string = ""): NimNode =
  let statements = parseStmt(s, filename)
  if statements.len != 1:
    raise newException(ValueError, "Error: expected expression, but got multiple statements")
  statements[0]

proc getProjectPath*(): string = "." ## Paths at compile time start from the folder of the entry module.
proc internalErrorFlag*(): string = "" ## Always empty, since a syntax error is raised.
