## `assert` and its kin.

proc raiseAssert*(msg: string) {.noreturn.} = raise newException(AssertionDefect, msg)
proc failedAssertImpl*(msg: string) = raise newException(AssertionDefect, msg)

template failAssertion(text: string; msg: string; place: untyped) =
  mixin failedAssertImpl
  failedAssertImpl(place.filename & '(' & $place.line & ", " & $(place.column + 1) & ") `" & text & "` " & msg)

template doAssert*(cond: untyped; msg = "") =
  if not cond: failAssertion(astToStr(cond), msg, instantiationInfo(-2))

template assert*(cond: untyped; msg = "") =
  when compileOption("assertions"):
    if not cond: failAssertion(astToStr(cond), msg, instantiationInfo(-2))

template onFailedAssert*(msg, code: untyped): untyped {.dirty.} =
  template failedAssertImpl(message: string): untyped {.dirty.} =
    let msg = message
    code

template doAssertRaises*(exception: typedesc; code: untyped) =
  var raised = false
  try:
    code
  except exception:
    raised = true
  if not raised: raiseAssert("expected raising '" & astToStr(exception) & "', instead nothing was raised by: " & astToStr(code))
