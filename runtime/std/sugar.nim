## Short forms for lambdas, proc types, comprehensions and debugging output.

import std/macros
import private/receivers

proc splitPragma(head: NimNode): tuple[params, pragma: NimNode] =
  if head.kind == nnkPragmaExpr: (head[0], head[1]) else: (head, newEmptyNode())

proc listed(params: NimNode): seq[NimNode] =
  if params.kind in {nnkPar, nnkTupleConstr}: params[0 .. ^1] else: @[params]

proc isArrow(node: NimNode): bool = node.kind == nnkInfix and node[0].eqIdent("->")

macro `->`*(p, b: untyped): untyped =
  let (params, pragma) = splitPragma(p)
  let formal = nnkFormalParams.newTree(b)
  for index, param in listed(params):
    formal.add(if param.kind == nnkExprColonExpr: newIdentDefs(param[0], param[1])
               else: newIdentDefs(ident("i" & $index), param))
  nnkProcTy.newTree(formal, pragma)

macro `=>`*(p, b: untyped): untyped =
  let (signature, outerPragma) = splitPragma(if p.kind == nnkPar and p.len == 1 and p[0].isArrow: p[0] else: p)
  let (params, pragma) = splitPragma(if signature.isArrow: signature[1] else: signature)
  var formal = @[if signature.isArrow: signature[2] else: ident"auto"]
  var untypedFrom = 1
  for param in listed(params):
    if param.kind == nnkExprColonExpr:
      formal.add newIdentDefs(param[0], param[1])
      # As in any signature, a type also covers the names before it that have none.
      for index in untypedFrom ..< formal.len: formal[index][1] = param[1]
      untypedFrom = formal.len
    elif param.kind in {nnkIdent, nnkSym, nnkOpenSymChoice, nnkClosedSymChoice, nnkOpenSym}:
      formal.add newIdentDefs(ident($param), ident"auto")
    else: error("Incorrect procedure parameter.", param)
  result = newProc(newEmptyNode(), formal, b, nnkLambda, if pragma.kind == nnkEmpty: outerPragma else: pragma)
  result.copyLineInfo p

macro dump*(x: untyped): untyped = newCall(bindSym"debugEcho", newLit(repr(x) & " = "), x)

macro describeExpansion(source: static string; x: typed): string =
  result = newLit(source & ": " & repr(x))
  if x.typeKind notin {ntyVoid, ntyNone}: result = infix(newLit(result.strVal & " = "), "&", prefix(x, "$"))

macro dumpToString*(x: untyped): string = newCall(bindSym"describeExpansion", newLit(repr(x)), x)

macro capture*(locals: varargs[typed]; body: untyped): untyped =
  var formal = @[ident"auto"]
  var values: seq[NimNode]
  for local in (if locals.len == 1 and locals[0].kind == nnkBracket: locals[0] else: locals):
    let variable = if local.kind == nnkHiddenDeref: local[0] else: local
    if variable.kind notin {nnkSym, nnkIdent}:
      error("The argument to be captured `" & repr(local) & "` is not a pure identifier.", local)
    if variable.eqIdent("result"): error("The variable name cannot be `result`!", local)
    formal.add newIdentDefs(ident(variable.strVal), newCall(bindSym"typeof", local))
    values.add local
  newCall(newProc(newEmptyNode(), formal, body, nnkLambda), values)

macro dup*[T](arg: T; calls: varargs[untyped]): T =
  let copy = genSym(nskVar, "duplicate")
  nnkStmtListExpr.newTree(newVarStmt(copy, arg), calls.appliedTo(copy), copy)

include private/collecting
