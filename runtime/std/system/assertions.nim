## `assert` and its kin.

proc raiseAssert*(msg: string) {.noreturn.} = raise newException(AssertionDefect, msg)
proc failedAssertImpl*(msg: string) {.shortcut: "FailAssertion".} = raise newException(AssertionDefect, msg)

proc assertionText(cond: untyped): string {.magic: "AssertionText".}

template doAssert*(cond: untyped; msg = "") =
  mixin failedAssertImpl
  if not cond: failedAssertImpl(assertionText(cond) & msg)

template assert*(cond: untyped; msg = "") =
  mixin failedAssertImpl
  when compileOption("assertions"):
    if not cond: failedAssertImpl(assertionText(cond) & msg)

template onFailedAssert*(msg, code: untyped): untyped {.dirty.} =
  template failedAssertImpl(message: string): untyped {.dirty.} =
    let msg = message
    code

proc raisedInstead(wanted, raised, code: string) =
  raiseAssert("expected raising '" & wanted & "', instead " & raised & " by: " & code)

template doAssertRaises*(exception: typedesc; code: untyped) =
  var raised = "nothing was raised"
  try:
    code
  except Exception as caught:
    raised = "raised '" & $caught.name & "'"
    if caught of exception: raised = ""
  if raised != "": raisedInstead(astToStr(exception), raised, astToStr(code))

template rangeCheck*(cond: untyped) =
  when compileOption("rangechecks"):
    if not cond: raise newException(RangeDefect, "range check failed")
