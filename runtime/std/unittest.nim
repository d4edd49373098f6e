## Suites, tests and checks. Arguments on the command line select tests: `name`, `suite::`, `suite::na*`.
##
## Leaves out: colours that come on by themselves in a terminal; `NIMTEST_COLOR=always` asks for them.

import std/[cmdline, exitprocs, macros]

include private/testformatters

var
  abortOnError* = defined(nimUnittestAbortOnError) or setting("NIMTEST_ABORT_ON_ERROR", "\0") != "\0"
  formatters: seq[OutputFormatter]
  checkpoints: seq[string]
  filtering = true

proc addOutputFormatter*(formatter: OutputFormatter) = formatters.add formatter
proc resetOutputFormatters*() = formatters = @[]
proc disableParamFiltering*() = filtering = false
proc checkpoint*(msg: string) = checkpoints.add msg

proc delOutputFormatter*(formatter: OutputFormatter) =
  while formatter in formatters: formatters.delete formatters.find(formatter)

proc listeners(): seq[OutputFormatter] =
  if formatters.len == 0: formatters.add defaultConsoleFormatter()
  formatters

proc position(text, part: string): int {.importjs: "#.indexOf(#)".}

proc fits(name, pattern: string): bool =
  let star = pattern.position("*")
  if star < 0: return pattern == "" or pattern == name
  let (head, tail) = (pattern.substr(0, star - 1), pattern.substr(star + 1))
  name.len >= head.len + tail.len and name.substr(0, head.high) == head and name.substr(name.len - tail.len) == tail

proc matchFilter(suiteName, testName, filter: string): bool =
  let divide = filter.position("::")
  if divide < 0 or filter == testName: return testName.fits(filter)
  suiteName.fits(filter.substr(0, divide - 1)) and testName.fits(filter.substr(divide + 2))

proc startTest(suiteName, testName: string): bool =
  ## False if the command line does not select the test.
  result = not filtering or paramCount() == 0
  for filter in commandLineParams():
    if matchFilter(suiteName, testName, filter): result = true
  if result:
    checkpoints = @[]
    for formatter in listeners(): formatter.testStarted(testName)

proc endTest(suiteName, testName: string; status: TestStatus) =
  if status == TestStatus.FAILED: setProgramResult 1
  let outcome = TestResult(suiteName: suiteName, testName: testName, status: status)
  for formatter in listeners(): formatter.testEnded(outcome)
  checkpoints = @[]

proc startSuite(name: string) =
  for formatter in listeners(): formatter.suiteStarted(name)

proc endSuite() =
  for formatter in listeners(): formatter.suiteEnded()

proc reportFailure() =
  setProgramResult 1
  for formatter in listeners(): formatter.failureOccurred(checkpoints, "")
  if abortOnError: quit 1
  checkpoints = @[]

proc noteUnhandled(error: ref Exception) = checkpoint "Unhandled exception: " & error.msg & " [" & $error.name & "]"
proc forgetCheckpoints() = checkpoints = @[]

template fail*() =
  when declared(testStatusIMPL): testStatusIMPL = TestStatus.FAILED
  {.cast(gcsafe).}: reportFailure()

template skip*() =
  testStatusIMPL = TestStatus.SKIPPED
  forgetCheckpoints()

template suite*(name, body) {.dirty.} =
  bind startSuite, endSuite
  block:
    template setup(setupBody: untyped) {.dirty, used.} =
      template testSetupIMPL: untyped {.dirty, used.} = setupBody

    template teardown(teardownBody: untyped) {.dirty, used.} =
      template testTeardownIMPL: untyped {.dirty, used.} = teardownBody

    let testSuiteName {.used.} = name
    startSuite(testSuiteName)
    try: body
    finally: endSuite()

template enclosingSuite(): string = (when declared(testSuiteName): testSuiteName else: "")

template test*(name, body) =
  block:
    let testName: string = name
    if startTest(enclosingSuite(), testName):
      var testStatusIMPL {.inject.} = TestStatus.OK
      try:
        when declared(testSetupIMPL): testSetupIMPL()
        when declared(testTeardownIMPL):
          defer: testTeardownIMPL()
        body
      except Exception as error:
        noteUnhandled(error)
        fail()
      finally: endTest(enclosingSuite(), testName, testStatusIMPL)

template noteOperand(source: string; value: typed) =
  when compiles(string($value)): checkpoint source & " was " & $value

proc showsOperands(condition: NimNode): bool =
  if condition.kind notin nnkCallKinds or condition[0].kind notin {nnkIdent, nnkSym, nnkOpenSymChoice,
      nnkClosedSymChoice, nnkOpenSym}: return false
  $condition[0] in ["==", "!=", "<", "<=", ">", ">=", "in", "notin", "is", "isnot", "not"]

proc checking(condition: NimNode): NimNode =
  result = newStmtList()
  if condition.kind == nnkStmtList:
    for each in condition:
      if each.kind != nnkCommentStmt: result.add checking(each)
    return
  let tested = condition.copyNimTree
  let message = condition.lineInfo & ": Check failed: " & repr(condition)
  let failure = newStmtList(newCall(bindSym"checkpoint", newLit(message)))
  if condition.showsOperands:
    for index in 1 ..< condition.len:
      let operand = condition[index]
      let computed = operand.kind in nnkCallKinds + {nnkDotExpr, nnkBracketExpr, nnkPar}
      if computed and $condition[0] notin ["is", "isnot"]:
        tested[index] = genSym(nskVar, if index == 1: "actual" else: "expected")
        result.add newVarStmt(tested[index], operand)
      elif operand.kind != nnkIdent: continue
      failure.add newCall(bindSym"noteOperand", newLit(repr(operand)), tested[index])
  result.add newIfStmt((newCall(bindSym"not", tested), failure.add(newCall(bindSym"fail"))))
  result = newBlockStmt(result)

macro check*(conditions: untyped): untyped = checking(conditions)

template require*(conditions: untyped) =
  let aborted = abortOnError
  abortOnError = true
  check conditions
  abortOnError = aborted

macro expect*(exceptions: varargs[typed]; body: untyped): untyped =
  let lead = exceptions[0].lineInfo & ": Expect Failed, "
  let attempt = quote:
    `body`
    checkpoint `lead` & "no exception was thrown."
    fail()
  let handler = nnkExceptBranch.newTree(exceptions[0 .. ^1]).add(nnkDiscardStmt.newTree(newEmptyNode()))
  let guarded = nnkTryStmt.newTree(attempt, handler)
  quote:
    try:
      `guarded`
    except Exception as error:
      checkpoint `lead` & $error.name & " was thrown."
      fail()
