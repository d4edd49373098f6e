## Untyped access to JavaScript values.

import std/macros

{.experimental: "dotOperators".}

type
  JsObject* {.importjs: "any".} = ref object of JsRoot
  JsAssoc*[K, V] {.importjs: "any".} = ref object of JsRoot
  js* = JsObject
  JsKey* = SomeNumber | enum | cstring

  JsError* {.importjs: "Error".} = object of JsRoot
    message*: cstring
  JsEvalError* {.importjs: "EvalError".} = object of JsError
  JsRangeError* {.importjs: "RangeError".} = object of JsError
  JsReferenceError* {.importjs: "ReferenceError".} = object of JsError
  JsSyntaxError* {.importjs: "SyntaxError".} = object of JsError
  JsTypeError* {.importjs: "TypeError".} = object of JsError
  JsURIError* {.importjs: "URIError".} = object of JsError

var
  jsArguments* {.importjs: "arguments".}: JsObject
  jsNull* {.importjs: "null".}: JsObject
  jsUndefined* {.importjs: "undefined".}: JsObject
  jsDirname* {.importjs: "__dirname".}: cstring
  jsFilename* {.importjs: "__filename".}: cstring

proc toJsKey*[T: SomeInteger](text: cstring, t: type T): T =
  proc parsed(text: cstring): float {.importjs: "parseInt(#)".}
  T(parsed(text))
proc toJsKey*[T: SomeFloat](text: cstring, t: type T): T {.importjs: "parseFloat(#)".}
proc toJsKey*[T: enum](text: cstring, t: type T): T = T(text.toJsKey(int))
proc toJsKey*(text: cstring, t: type cstring): cstring = text

proc isNull*[T](x: T): bool {.noSideEffect, importjs: "# === null".}
proc isUndefined*[T](x: T): bool {.noSideEffect, importjs: "# === undefined".}

proc newJsObject*: JsObject {.importjs: "({})".}
proc newJsAssoc*[K: JsKey, V]: JsAssoc[K, V] {.importjs: "({})".}
proc hasOwnProperty*(x: JsObject, prop: cstring): bool {.importjs: "Object.hasOwn(#, #)".}
proc jsTypeOf*(x: JsObject): cstring {.importjs: "String(typeof #)".}
proc jsNew*(x: auto): JsObject {.importjs: "(new #)".}
proc jsDelete*(x: auto): JsObject {.importjs: "delete #".}
proc require*(module: cstring): JsObject {.importc.}

proc to*(x: JsObject, T: typedesc): T {.importjs: "#".}
proc toJs*[T](val: T): JsObject {.importjs: "#".}
template toJs*(s: string): JsObject = toJs(cstring(s))
template to*(x: JsObject, T: typedesc[string]): string = $x.to(cstring)

macro jsFromAst*(n: untyped): untyped =
  newCall(bindSym"toJs", if n.kind == nnkStmtList: newProc(procType = nnkDo, body = n) else: n)

proc `&`*(a, b: cstring): cstring {.importjs: "# + #".}
proc `==`*(x, y: JsRoot): bool {.importjs: "# === #".}

proc `+`*(x, y: JsObject): JsObject {.importjs: "# + #".}
proc `-`*(x, y: JsObject): JsObject {.importjs: "# - #".}
proc `*`*(x, y: JsObject): JsObject {.importjs: "# * #".}
proc `/`*(x, y: JsObject): JsObject {.importjs: "# / #".}
proc `%`*(x, y: JsObject): JsObject {.importjs: "# % #".}
proc `**`*(x, y: JsObject): JsObject {.importjs: "# ** #".}
proc `<`*(x, y: JsObject): JsObject {.importjs: "# < #".}
proc `<=`*(x, y: JsObject): JsObject {.importjs: "# <= #".}
proc `>`*(x, y: JsObject): JsObject {.importjs: "# > #".}
proc `>=`*(x, y: JsObject): JsObject {.importjs: "# >= #".}
proc `in`*(x, y: JsObject): JsObject {.importjs: "# in #".}
proc `+=`*(x, y: JsObject): JsObject {.importjs: "# += #", discardable.}
proc `-=`*(x, y: JsObject): JsObject {.importjs: "# -= #", discardable.}
proc `*=`*(x, y: JsObject): JsObject {.importjs: "# *= #", discardable.}
proc `/=`*(x, y: JsObject): JsObject {.importjs: "# /= #", discardable.}
proc `%=`*(x, y: JsObject): JsObject {.importjs: "# %= #", discardable.}
proc `++`*(x: JsObject): JsObject {.importjs: "++#".}
proc `--`*(x: JsObject): JsObject {.importjs: "--#".}
proc `and`*(x, y: JsObject): JsObject {.importjs: "# && #".}
proc `or`*(x, y: JsObject): JsObject {.importjs: "# || #".}
proc `not`*(x: JsObject): JsObject {.importjs: "!#".}

proc `[]`*(obj: JsObject, field: cstring): JsObject {.importjs: "#[#]".}
proc `[]`*(obj: JsObject, field: int): JsObject {.importjs: "#[#]".}
proc store[K](obj: JsObject, field: K, value: JsObject) {.importjs: "#[#] = #".}
proc `[]=`*[T](obj: JsObject, field: cstring, val: T) = store(obj, field, toJs(val))
proc `[]=`*[T](obj: JsObject, field: int, val: T) = store(obj, field, toJs(val))

proc `[]`*[K: JsKey, V](obj: JsAssoc[K, V], field: K): V {.importjs: "#[#]".}
proc `[]=`*[K: JsKey, V](obj: JsAssoc[K, V], field: K, val: V) {.importjs: "#[#] = #".}
proc `[]`*[V](obj: JsAssoc[cstring, V], field: string): V = obj[cstring(field)]
proc `[]=`*[V](obj: JsAssoc[cstring, V], field: string, val: V) = obj[cstring(field)] = val

proc invoke(obj: JsObject, name: cstring): JsObject {.importjs: "#[#](@)", varargs, discardable.}

proc keyOf(field: NimNode): NimNode = newCall(bindSym"cstring", newLit($field))

macro `.`*(obj: JsObject, field: untyped): JsObject = nnkBracketExpr.newTree(obj, keyOf(field))

macro `.=`*(obj: JsObject, field, value: untyped): untyped =
  newCall(bindSym"store", obj, keyOf(field), newCall(bindSym"toJs", value))

macro `.()`*(obj: JsObject, field: untyped, args: varargs[JsObject, jsFromAst]): JsObject =
  result = newCall(bindSym"invoke", obj, keyOf(field))
  for arg in args: result.add arg

macro `.`*[K: cstring, V](obj: JsAssoc[K, V], field: untyped): V = nnkBracketExpr.newTree(obj, keyOf(field))

macro `.=`*[K: cstring, V](obj: JsAssoc[K, V], field: untyped, value: V): untyped =
  newAssignment(nnkBracketExpr.newTree(obj, keyOf(field)), value)

macro `.()`*[K: cstring, V: proc](obj: JsAssoc[K, V], field: untyped, args: varargs[untyped]): auto =
  result = newCall(newPar(nnkBracketExpr.newTree(obj, keyOf(field))))
  for arg in args: result.add arg

proc ownKeys(obj: JsObject): seq[cstring] {.importjs: "Object.keys(#)".}

iterator keys*(obj: JsObject): cstring =
  for key in ownKeys(obj): yield key

iterator items*(obj: JsObject): JsObject =
  for key in ownKeys(obj): yield obj[key]

iterator pairs*(obj: JsObject): (cstring, JsObject) =
  for key in ownKeys(obj): yield (key, obj[key])

iterator keys*[K: JsKey, V](assoc: JsAssoc[K, V]): K =
  for key in ownKeys(toJs(assoc)): yield key.toJsKey(K)

iterator items*[K, V](assoc: JsAssoc[K, V]): V =
  for key in keys(assoc): yield assoc[key]

iterator pairs*[K: JsKey, V](assoc: JsAssoc[K, V]): (K, V) =
  for key in keys(assoc): yield (key, assoc[key])

macro `{}`*(typ: typedesc, xs: varargs[untyped]): auto =
  ## An object that has only the given fields.
  let made = genSym(nskLet, "made")
  result = nnkStmtListExpr.newTree(newLetStmt(made, newCall(bindSym"to", newCall(bindSym"newJsObject"), typ)))
  for pair in xs:
    if pair.kind != nnkExprColonExpr: error("expected 'field: value'", pair)
    let place =
      if pair[0].kind == nnkStrLit: nnkBracketExpr.newTree(made, keyOf(pair[0]))
      else: newDotExpr(made, pair[0])
    result.add newAssignment(place, pair[1])
  result.add made

proc withThis[P](routine: P): JsObject {.runtime: "boundary".}

macro bindMethod*(procedure: typed): auto =
  ## A function that hands JavaScript's `this` to `procedure` as its first argument.
  let params = getTypeImpl(procedure)[0]
  let rest = nnkFormalParams.newTree(params[0])
  for index in 2 ..< params.len: rest.add newIdentDefs(ident($params[index][0]), params[index][1])
  newCall(bindSym"to", newCall(bindSym"withThis", procedure), nnkProcTy.newTree(rest, newEmptyNode()))
