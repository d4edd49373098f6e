## Building, filtering, mapping and folding seqs.

import std/macros

func concat*[T](seqs: varargs[seq[T]]): seq[T] =
  for each in seqs: result.add each

func addUnique*[T](s: var seq[T]; x: sink T) =
  if x notin s: s.add x

func count*[T](s: openArray[T]; x: T): int =
  for each in s:
    if each == x: inc result

func cycle*[T](s: openArray[T]; n: Natural): seq[T] =
  for _ in 1 .. n: result.add s

proc repeat*[T](x: T; n: Natural): seq[T] =
  for _ in 1 .. n: result.add x

func deduplicate*[T](s: openArray[T]; isSorted: bool = false): seq[T] =
  for each in s:
    let seen = if isSorted: result.len > 0 and result[^1] == each else: each in result
    if not seen: result.add each

func minIndex*[T](s: openArray[T]): int =
  for index in 1 ..< s.len:
    if s[index] < s[result]: result = index

func maxIndex*[T](s: openArray[T]): int =
  for index in 1 ..< s.len:
    if s[result] < s[index]: result = index

func minmax*[T](x: openArray[T]): (T, T) = (x[x.minIndex], x[x.maxIndex])

proc zip*[S, T](s1: openArray[S]; s2: openArray[T]): seq[(S, T)] =
  for index in 0 ..< min(s1.len, s2.len): result.add (s1[index], s2[index])

proc unzip*[S, T](s: openArray[(S, T)]): (seq[S], seq[T]) =
  for (left, right) in s:
    result[0].add left
    result[1].add right

func distribute*[T](s: seq[T]; num: Positive; spread = true): seq[seq[T]] =
  let extra = s.len mod num
  var start = 0
  for part in 0 ..< num:
    let longer = if spread: part < extra else: extra > 0
    let stop = min(s.len, start + s.len div num + ord(longer))
    result.add s[start ..< stop]
    start = stop

proc map*[T, S](s: openArray[T]; op: proc (x: T): S {.closure.}): seq[S] {.effectsOf: op.} =
  for each in s: result.add op(each)

proc apply*[T](s: var openArray[T]; op: proc (x: var T) {.closure.}) {.effectsOf: op.} =
  for index in 0 ..< s.len: op(s[index])

proc apply*[T](s: var openArray[T]; op: proc (x: T): T {.closure.}) {.effectsOf: op.} =
  for index in 0 ..< s.len: s[index] = op(s[index])

proc apply*[T](s: openArray[T]; op: proc (x: T) {.closure.}) {.effectsOf: op.} =
  for each in s: op(each)

iterator filter*[T](s: openArray[T]; pred: proc (x: T): bool {.closure.}): T {.effectsOf: pred.} =
  for each in s:
    if pred(each): yield each

proc filter*[T](s: openArray[T]; pred: proc (x: T): bool {.closure.}): seq[T] {.effectsOf: pred.} =
  for each in s:
    if pred(each): result.add each

template keepItIf*(varSeq: seq; pred: untyped) =
  block:
    var kept = 0
    for index in 0 ..< varSeq.len:
      let it {.inject, used.} = varSeq[index]
      if pred:
        swap varSeq[kept], varSeq[index]
        inc kept
    varSeq.setLen kept

proc keepIf*[T](s: var seq[T]; pred: proc (x: T): bool {.closure.}) {.effectsOf: pred.} = s.keepItIf(pred(it))

proc removeSpan[T](s: var seq[T]; first, count: int): seq[T] {.importjs: "#.splice(#, #)", discardable.}

func delete*[T](s: var seq[T]; slice: Slice[int]) =
  when compileOption("boundChecks"):
    if slice.a < 0 or slice.a >= s.len or slice.b >= s.len:
      raise newException(IndexDefect, "(slice: " & $slice & ", len: " & $s.len & ")")
  s.removeSpan(slice.a, slice.len)

func delete*[T](s: var seq[T]; first, last: Natural) {.deprecated: "use delete(s, first .. last)".} =
  doAssert first <= last
  s.removeSpan(first, last - first + 1)

func insert*[T](dest: var seq[T]; src: openArray[T]; pos = 0) = dest[pos .. pos - 1] = src

proc all*[T](s: openArray[T]; pred: proc (x: T): bool {.closure.}): bool {.effectsOf: pred.} =
  for each in s:
    if not pred(each): return false
  true

proc any*[T](s: openArray[T]; pred: proc (x: T): bool {.closure.}): bool {.effectsOf: pred.} =
  for each in s:
    if pred(each): return true
  false

template filterIt*(s, pred: untyped): untyped =
  var kept: seq[typeof(items(s))] = @[]
  for it {.inject.} in items(s):
    if pred: kept.add it
  kept

template countIt*(s, pred: untyped): int =
  var matches = 0
  for it {.inject.} in s:
    if pred: inc matches
  matches

template allIt*(s, pred: untyped): bool =
  var holds = true
  for it {.inject.} in items(s):
    if not pred:
      holds = false
      break
  holds

template anyIt*(s, pred: untyped): bool =
  var found = false
  for it {.inject.} in items(s):
    if pred:
      found = true
      break
  found

iterator items*[T](xs: iterator: T): T =
  for each in xs(): yield each

template gathered(Element: typedesc; source: untyped): untyped =
  var listed: seq[Element] = @[]
  for item in source: listed.add item
  listed

template itemsOf(container: typed): untyped =
  when container is (seq or array or openArray or string): @container
  else: gathered(typeof(items(container)), items(container))

template toSeq*(iter: untyped): untyped =
  when compiles(itemsOf(iter)): itemsOf(iter)
  elif compiles(gathered(typeof(iter()), iter())): gathered(typeof(iter()), iter())
  else: gathered(typeof(iter), iter)

template mapTo(Mapped: typedesc; s: typed; op: untyped): untyped =
  var mapped: seq[Mapped] = @[]
  when Mapped is (proc or iterator):
    # Each closure keeps an `it` of its own.
    proc mapOne(it {.inject.}: typeof(items(s))): Mapped {.gensym.} = op
    for item in items(s): mapped.add mapOne(item)
  else:
    for it {.inject.} in items(s): mapped.add op
  mapped

template mapIt*(s: typed; op: untyped): untyped =
  mapTo(typeof(block:
    var it {.inject, used.}: typeof(items(s))
    op, typeOfProc), s, op)

template applyIt*(varSeq, op: untyped) =
  for index in low(varSeq) .. high(varSeq):
    let it {.inject, used.} = varSeq[index]
    varSeq[index] = op

template foldl*(sequence, operation, first): untyped =
  var folded = first
  for item in items(sequence):
    let a {.inject, used.} = folded
    let b {.inject, used.} = item
    folded = operation
  folded

proc checkFoldable(length: int) = assert length > 0, "Can't fold empty sequences"

template foldl*(sequence, operation: untyped): untyped =
  let operands = sequence
  checkFoldable(operands.len)
  var folded = operands[0]
  for index in 1 ..< operands.len:
    let a {.inject, used.} = folded
    let b {.inject, used.} = operands[index]
    folded = operation
  folded

template foldr*(sequence, operation: untyped): untyped =
  let operands = sequence
  checkFoldable(operands.len)
  var folded = operands[operands.len - 1]
  for index in countdown(operands.len - 2, 0):
    let a {.inject, used.} = operands[index]
    let b {.inject, used.} = folded
    folded = operation
  folded

template newSeqWith*(len: int; init: untyped): untyped =
  var filled: seq[typeof(init, typeOfProc)] = @[]
  for _ in 0 ..< Natural(len): filled.add init
  filled

proc mapLeaves(node, op: NimNode; nested: bool): NimNode =
  if node.kind in nnkLiterals: return newCall(op, node)
  result = node.copyNimTree
  for index, each in node:
    if nested or each.kind in nnkLiterals: result[index] = mapLeaves(each, op, nested)

macro mapLiterals*(constructor, op: untyped; nested = true): untyped = mapLeaves(constructor, op, nested.boolVal)
