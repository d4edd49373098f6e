## Async procs, which become JavaScript's async functions; a `Future` is a `Promise`.
##
## Leaves out: the field `future`, which holds nothing in Nim either.

import std/macros

type
  Future*[T] {.importjs: "Promise".} = ref object
  PromiseJs* {.importjs: "Promise<unknown>".} = ref object
  Error* {.importjs: "Error".} = ref object of JsRoot
    message*: cstring
    name*: cstring
  OnReject* = proc (reason: Error)

proc await*[T](future: Future[T]): T {.importjs: "await #", awaits.}

proc start[T](body: proc (): T): Future[T] {.importjs: "#()".}
proc startVoid(body: proc ()): Future[void] {.importjs: "#()".}

template valueOf[T](future: typedesc[Future[T]]): typedesc = T

proc madeAsync(definition: NimNode): NimNode =
  result = definition
  if definition.kind == nnkStmtList:
    for index, each in definition: result[index] = madeAsync(each)
    return
  if definition.kind notin {nnkProcDef, nnkFuncDef, nnkLambda, nnkMethodDef, nnkDo, nnkProcTy}:
    error("only a proc or a method can be async", definition)
  let params = if definition.kind == nnkProcTy: definition[0] else: definition.params
  if params[0].kind == nnkEmpty: params[0] = nnkBracketExpr.newTree(bindSym"Future", ident"void")
  if definition.kind == nnkProcTy or definition.body.kind == nnkEmpty: return
  let future = params[0]
  let value =
    if future.kind == nnkBracketExpr and future[0].eqIdent("Future"): future[1]
    else: newCall(bindSym"valueOf", future)
  let (outer, inner) = (newStmtList(), newStmtList())
  for statement in (if definition.body.kind == nnkStmtList: definition.body else: newStmtList(definition.body)):
    (if statement.kind == nnkCommentStmt and inner.len == 0: outer else: inner).add statement
  let isVoid = value.kind in {nnkIdent, nnkSym} and value.eqIdent("void")
  let marks = nnkPragma.newTree(ident"asyncBody")
  let closure = newProc(params = [value.copyNimTree], body = inner, procType = nnkLambda, pragmas = marks)
  outer.add(
    if isVoid: newCall(bindSym"startVoid", closure)
    else: newCall(nnkBracketExpr.newTree(bindSym"start", value.copyNimTree), closure))
  result.body = outer

macro async*(arg: untyped): untyped = madeAsync(arg)

proc newPromise*[T](handler: proc (resolve: proc (response: T))): Future[T] {.importjs: "new Promise(#)".}
proc newPromise*(handler: proc (resolve: proc ())): Future[void] {.importjs: "new Promise(#)".}

proc chained[T, P, R](future: Future[T], onSuccess: P, onReject: OnReject, outcome: typedesc[R]): R {.
  importjs: "#.then(#, #)".}

template settled(call: untyped): typedesc =
  when typeof(call) is void: Future[void]
  elif typeof(call) is Future: typeof(call)
  else: Future[typeof(call)]

proc then*[T](future: Future[T], onSuccess: proc, onReject: OnReject = nil): auto =
  when T is void: chained(future, onSuccess, onReject, settled(onSuccess()))
  else: chained(future, onSuccess, onReject, settled(onSuccess(default(T))))

proc catch*[T](future: Future[T], onReject: OnReject): Future[void] {.importjs: "#.then(() => {}, #)".}
