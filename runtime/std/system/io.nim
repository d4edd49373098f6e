## Standard output and error, and ending the program.

type File* = ref object
  descriptor: int

let
  stdout* = File(descriptor: 1)
  stderr* = File(descriptor: 2)

proc echo*(x: varargs[typed, `$`]) {.magic: "Echo", sideEffect.}
proc debugEcho*(x: varargs[typed, `$`]) {.magic: "Echo", noSideEffect.}

proc writeBytes(descriptor: int; bytes: string) {.runtime: "system".}

proc write*(f: File; a: varargs[string, `$`]) =
  for each in a: writeBytes(f.descriptor, each)

proc writeLine*(f: File; x: varargs[string, `$`]) =
  f.write x
  f.write "\n"

proc flushFile*(f: File) = discard

proc quit*(errorcode = QuitSuccess) {.runtime: "system", noreturn.}

proc quit*(errormsg: string; errorcode = QuitFailure) {.noreturn.} =
  stderr.writeLine errormsg
  quit errorcode

proc getStackTrace*(): string {.importjs: "(new Error().stack ?? \"\")".}
proc writeStackTrace*() = stderr.writeLine getStackTrace()
