## The parts of one node, its place in the source, and complaints about it.

type LineInfo* = object
  filename*: string
  line*, column*: int

proc kind*(n: NimNode): NimNodeKind {.runtime: "compiler.kindOf".}
proc len*(n: NimNode): int {.runtime: "compiler.childCount".}
proc `[]`*(n: NimNode; i: int): NimNode {.runtime: "compiler.childAt".}
proc `[]=`*(n: NimNode; i: int; child: NimNode) {.runtime: "compiler.setChild".}
proc `==`*(a, b: NimNode): bool {.runtime: "compiler.sameTree".}
proc add*(father, child: NimNode): NimNode {.runtime: "compiler.addChild", discardable.}
proc del*(father: NimNode; idx = 0; n = 1) {.runtime: "compiler.deleteChildren".}
proc insert*(a: NimNode; pos: int; b: NimNode) {.runtime: "compiler.insertChild".}
proc intVal*(n: NimNode): BiggestInt {.runtime: "compiler".}
proc floatVal*(n: NimNode): BiggestFloat {.runtime: "compiler".}
proc strVal*(n: NimNode): string {.runtime: "compiler".}
proc `intVal=`*(n: NimNode; val: BiggestInt) {.runtime: "compiler.setIntVal".}
proc `floatVal=`*(n: NimNode; val: BiggestFloat) {.runtime: "compiler.setFloatVal".}
proc `strVal=`*(n: NimNode; val: string) {.runtime: "compiler.setStrVal".}
proc newNimNode*(kind: NimNodeKind; lineInfoFrom: NimNode = nil): NimNode {.runtime: "compiler".}
proc ident*(name: string): NimNode {.runtime: "compiler".}
proc copyNimNode*(n: NimNode): NimNode {.runtime: "compiler".}
proc copyNimTree*(n: NimNode): NimNode {.runtime: "compiler".}
proc nodeID*(n: NimNode): int {.runtime: "compiler".}
proc eqIdent*(a, b: string): bool {.runtime: "compiler".}
proc eqIdent*(a: NimNode; b: string): bool {.runtime: "compiler".}
proc eqIdent*(a: string; b: NimNode): bool {.runtime: "compiler".}
proc eqIdent*(a, b: NimNode): bool {.runtime: "compiler".}

proc copy*(node: NimNode): NimNode = copyNimTree(node)
proc last*(node: NimNode): NimNode = node[node.len - 1]
proc `[]`*(n: NimNode; i: BackwardsIndex): NimNode = n[n.len - int(i)]
proc `[]=`*(n: NimNode; i: BackwardsIndex; child: NimNode) = n[n.len - int(i)] = child

template indexIn(n: NimNode; i: untyped): int =
  when i is BackwardsIndex: n.len - int(i) else: ord(i)

proc `[]`*[T, U: Ordinal](n: NimNode; x: HSlice[T, U]): seq[NimNode] =
  for i in indexIn(n, x.a) .. indexIn(n, x.b): result.add n[i]

proc add*(father: NimNode; children: varargs[NimNode]): NimNode {.discardable.} =
  for each in children: father.add each
  father

iterator pairs*(n: NimNode): (int, NimNode) =
  for i in 0 ..< n.len: yield (i, n[i])

iterator items*(n: NimNode): NimNode =
  for i in 0 ..< n.len: yield n[i]

iterator children*(n: NimNode): NimNode =
  for i in 0 ..< n.len: yield n[i]

template `or`*(x, y: NimNode): NimNode =
  let preferred = x
  if preferred.isNil or preferred.kind == nnkEmpty: y else: preferred

template findChild*(n: NimNode; cond: untyped): NimNode =
  var match: NimNode
  for it {.inject.} in children(n):
    if cond:
      match = it
      break
  match

proc copyChildrenTo*(src, dest: NimNode) =
  for each in src: dest.add copyNimTree(each)

proc boolVal*(n: NimNode): bool =
  if n.kind == nnkIntLit: n.intVal != 0 else: n.eqIdent("true")

proc fileOf(n: NimNode): string {.runtime: "compiler".}
proc lineOf(n: NimNode): int {.runtime: "compiler".}
proc columnOf(n: NimNode): int {.runtime: "compiler".}
proc copyLineInfo*(arg: NimNode; info: NimNode) {.runtime: "compiler".}
proc setLineInfo*(arg: NimNode; file: string; line: int; column: int) {.runtime: "compiler".}
proc setLineInfo*(arg: NimNode; lineInfo: LineInfo) =
  setLineInfo(arg, lineInfo.filename, lineInfo.line, lineInfo.column)
proc lineInfoObj*(n: NimNode): LineInfo = LineInfo(filename: fileOf(n), line: lineOf(n), column: columnOf(n))
proc `$`*(arg: LineInfo): string = arg.filename & "(" & $arg.line & ", " & $arg.column & ")"
proc lineInfo*(arg: NimNode): string = $lineInfoObj(arg)

proc error*(msg: string; n: NimNode = nil) {.runtime: "compiler.reportError", noreturn.}
proc warning*(msg: string; n: NimNode = nil) {.runtime: "compiler.reportWarning".}
proc hint*(msg: string; n: NimNode = nil) {.runtime: "compiler.reportHint".}

proc expectKind*(n: NimNode; k: NimNodeKind) =
  if n.kind != k: error("Expected a node of kind " & $k & ", got " & $n.kind, n)

proc expectKind*(n: NimNode; k: set[NimNodeKind]) =
  if n.kind notin k: error("Expected one of " & $k & ", got " & $n.kind, n)

proc expectMinLen*(n: NimNode; min: int) =
  if n.len < min: error("Expected a node with at least " & $min & " children, got " & $n.len, n)

proc expectLen*(n: NimNode; len: int) =
  if n.len != len: error("Expected a node with " & $len & " children, got " & $n.len, n)

proc expectLen*(n: NimNode; min, max: int) =
  if n.len notin min .. max: error("Expected a node with " & $min & ".." & $max & " children, got " & $n.len, n)

proc expectIdent*(n: NimNode; name: string) =
  if not n.eqIdent(name): error("Expected identifier to be `" & name & "` here", n)

proc `$`*(node: NimNode): string =
  case node.kind
  of nnkIdent, nnkSym, nnkStrLit .. nnkTripleStrLit, nnkCommentStmt: result = node.strVal
  of nnkPostfix: result = $node[1] & "*"
  of nnkOpenSymChoice, nnkClosedSymChoice, nnkOpenSym: result = $node[0]
  of nnkAccQuoted:
    for part in node: result.add $part
  else: error("Invalid node kind " & $node.kind & " for macros.`$`", node)
