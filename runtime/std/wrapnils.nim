## Chains of field accesses and calls that stop at `nil`, or at a field of an inactive branch.

import std/[macros, options]
export options.get, options.isSome, options.isNone

proc receiverIndex(step: NimNode): int =
  ## The child that the chain goes on in, or -1 where it starts.
  case step.kind
  of nnkDotExpr, nnkBracketExpr, nnkDerefExpr, nnkHiddenDeref, nnkAddr, nnkHiddenAddr, nnkCheckedFieldExpr: 0
  of nnkCall, nnkCommand, nnkHiddenStdConv: (if step.len > 1: 1 else: -1)
  else: -1

proc hasBranches(impl: NimNode): bool =
  case impl.kind
  of nnkRefTy, nnkPtrTy, nnkOfInherit: impl[0].getTypeImpl.hasBranches
  of nnkObjectTy: impl[1].hasBranches or impl[2].findChild(it.kind == nnkRecCase) != nil
  else: false

proc isActive[T](holder: T; wanted: static string): bool =
  for name, _ in fieldPairs(holder):
    when name == wanted: return true

proc guarded(step, label, checks: NimNode): NimNode =
  ## `step` over variables, after adding to `checks` what sets these or leaves the block.
  let index = step.receiverIndex
  if index < 0: return step
  if step.kind == nnkCheckedFieldExpr: return guarded(step[0], label, checks)
  var receiver = guarded(step[index], label, checks)
  if step.kind in {nnkDotExpr, nnkBracketExpr, nnkDerefExpr, nnkHiddenDeref} and step[0].typeKind in {ntyRef, ntyPtr}:
    let link = genSym(nskLet, "link")
    checks.add quote do:
      let `link` = `receiver`
      if `link` == nil: break `label`
    receiver = link
  if step.kind == nnkDotExpr and step[0].getTypeImpl.hasBranches:
    if receiver.kind in nnkCallKinds:
      let link = genSym(nskLet, "link")
      checks.add newLetStmt(link, receiver)
      receiver = link
    let holder = if step[0].typeKind in {ntyRef, ntyPtr}: nnkDerefExpr.newTree(receiver) else: receiver
    let name = step[1].strVal
    checks.add quote do:
      if not isActive(`holder`, `name`): break `label`
  result = step.copyNimTree
  result[index] = receiver

proc chain(a: NimNode; optional: bool): NimNode =
  let (outcome, label, checks) = (genSym(nskVar, "outcome"), genSym(nskLabel, "chain"), newStmtList())
  var value = guarded(a, label, checks)
  if optional: value = newCall(bindSym"option", value)
  let kind = if optional: quote(Option[typeof(`a`)]) else: quote(typeof(`a`))
  quote:
    var `outcome` = default(`kind`)
    block `label`:
      `checks`
      `outcome` = `value`
    `outcome`

macro `?.`*(a: typed): auto = chain(a, false)
macro `??.`*(a: typed): Option = chain(a, true)

template fakeDot*(a: Option; b): untyped =
  let holder = a
  if holder.isSome: option(holder.unsafeGet.b) else: none(typeof(holder.unsafeGet.b))

func `[]`*[T, I](a: Option[T]; i: I): auto = (if a.isSome: option(a.unsafeGet[i]) else: none(typeof(a.unsafeGet[i])))
func `[]`*[U](a: Option[U]): auto = (if a.isSome: option(a.unsafeGet[]) else: none(typeof(a.unsafeGet[])))
