## How the results of tests are reported.

type
  TestStatus* = enum OK, FAILED, SKIPPED
  OutputLevel* = enum PRINT_ALL, PRINT_FAILURES, PRINT_NONE
  TestResult* = object
    suiteName*, testName*: string
    status*: TestStatus
  OutputFormatter* = ref object of RootObj
  ConsoleOutputFormatter* = ref object of OutputFormatter
    level: OutputLevel
    colored, inSuite: bool
  JUnitOutputFormatter* = ref object of OutputFormatter
    writeLine: proc (line: string)
    closeStream: proc ()
    failures: seq[string]
    trace: string
    startTime: float

const
  nimUnittestOutputLevel {.strdefine.} = "PRINT_ALL"
  nimUnittestColor {.strdefine.} = "auto"

proc getEnv(key, fallback: string): string {.runtime: "os".}

proc setting(key, fallback: string): string =
  ## A browser has no environment.
  try: getEnv(key, fallback) except IOError: fallback

method suiteStarted*(formatter: OutputFormatter; suiteName: string) {.base, gcsafe.} = discard
method testStarted*(formatter: OutputFormatter; testName: string) {.base, gcsafe.} = discard
method failureOccurred*(formatter: OutputFormatter; checkpoints: seq[string]; stackTrace: string) {.base, gcsafe.} =
  discard
method testEnded*(formatter: OutputFormatter; testResult: TestResult) {.base, gcsafe.} = discard
method suiteEnded*(formatter: OutputFormatter) {.base, gcsafe.} = discard

proc levelNamed(name: string): OutputLevel =
  for level in OutputLevel:
    if $level == name: return level

proc newConsoleOutputFormatter*(outputLevel = levelNamed(nimUnittestOutputLevel);
    colorOutput = true): ConsoleOutputFormatter =
  ConsoleOutputFormatter(level: outputLevel, colored: colorOutput)

proc defaultConsoleFormatter*(): ConsoleOutputFormatter =
  let colors = setting("NIMTEST_COLOR", if nimUnittestColor == "on": "always" else: "never")
  newConsoleOutputFormatter(levelNamed(setting("NIMTEST_OUTPUT_LVL", nimUnittestOutputLevel)), colors == "always")

proc print(formatter: ConsoleOutputFormatter; color: int; label, text: string) =
  if formatter.colored: echo "\e[1m\e[", color, "m", label, "\e[0m", text, "\e[0m" else: echo label, text

method suiteStarted*(formatter: ConsoleOutputFormatter; suiteName: string) =
  formatter.inSuite = true
  formatter.print(34, "\n[Suite] ", suiteName)

method failureOccurred*(formatter: ConsoleOutputFormatter; checkpoints: seq[string]; stackTrace: string) =
  if stackTrace != "": echo stackTrace
  for line in checkpoints: echo (if formatter.inSuite: "    " else: ""), line

method testEnded*(formatter: ConsoleOutputFormatter; testResult: TestResult) =
  const statusColors = [OK: 32, FAILED: 31, SKIPPED: 33]
  if formatter.level == PRINT_ALL or (formatter.level == PRINT_FAILURES and testResult.status == FAILED):
    let indent = if testResult.suiteName == "": "" else: "  "
    formatter.print(statusColors[testResult.status], indent & "[" & $testResult.status & "] ", testResult.testName)

method suiteEnded*(formatter: ConsoleOutputFormatter) = formatter.inSuite = false

proc milliseconds(): float {.importjs: "Date.now()".}
proc withDecimals(value: float; count: int): string {.importjs: "#.toFixed(#)".}

proc inXml(text: string): string =
  for c in text:
    case c
    of '&': result.add "&amp;"
    of '"': result.add "&quot;"
    of '\'': result.add "&apos;"
    of '<': result.add "&lt;"
    of '>': result.add "&gt;"
    of '\0' .. '\x1F': result.add "&#" & $ord(c) & ";"
    else: result.add c

proc newJUnitOutputFormatter*[S](stream: S): JUnitOutputFormatter =
  ## Takes a `Stream`, without making every test program import that module.
  mixin writeLine, close
  stream.writeLine "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>"
  JUnitOutputFormatter(writeLine: proc (line: string) = stream.writeLine(line), closeStream: proc () = stream.close())

proc close*(formatter: JUnitOutputFormatter) =
  formatter.writeLine "</testsuites>"
  formatter.closeStream()

method suiteStarted*(formatter: JUnitOutputFormatter; suiteName: string) =
  formatter.writeLine "\t<testsuite name=\"" & inXml(suiteName) & "\">"

method testStarted*(formatter: JUnitOutputFormatter; testName: string) =
  formatter.failures = @[]
  formatter.trace = ""
  formatter.startTime = milliseconds()

method failureOccurred*(formatter: JUnitOutputFormatter; checkpoints: seq[string]; stackTrace: string) =
  formatter.failures.add checkpoints
  if stackTrace != "": formatter.trace = stackTrace

proc writeFailure(formatter: JUnitOutputFormatter) =
  var lines = formatter.failures
  let message = inXml(if lines.len > 0: lines.pop() else: "The test failed without outputting an error")
  var details = ""
  for index, line in lines: details.add (if index > 0: "\n" else: "") & inXml(line)
  if formatter.trace == "": formatter.writeLine "\t\t\t<failure message=\"" & message & "\">" & details & "</failure>"
  else:
    formatter.writeLine "\t\t\t<error message=\"" & message & "\">" & inXml(formatter.trace) & "</error>"
    if details != "": formatter.writeLine "\t\t\t<system-err>" & details & "</system-err>"

method testEnded*(formatter: JUnitOutputFormatter; testResult: TestResult) =
  let seconds = withDecimals((milliseconds() - formatter.startTime) / 1000, 8)
  formatter.writeLine "\t\t<testcase name=\"" & inXml(testResult.testName) & "\" time=\"" & seconds & "\">"
  if testResult.status == SKIPPED: formatter.writeLine "<skipped />"
  if testResult.status == FAILED: formatter.writeFailure()
  formatter.writeLine "\t\t</testcase>"

method suiteEnded*(formatter: JUnitOutputFormatter) = formatter.writeLine "\t</testsuite>"
