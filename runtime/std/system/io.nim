## Files, the standard streams, and ending the program.

type
  File* {.runtime: "files.NimFile".} = ref object
    descriptor: cint
  FileHandle* = cint
  FileMode* = enum fmRead, fmWrite, fmReadWrite, fmReadWriteExisting, fmAppend
  FileSeekPos* = enum fspSet, fspCur, fspEnd

var
  stdin* {.runtime: "files".}: File
  stdout* {.runtime: "files".}: File
  stderr* {.runtime: "files".}: File

template stdmsg*(): File = stderr

proc echo*(x: varargs[typed, `$`]) {.magic: "Echo", sideEffect.}
proc debugEcho*(x: varargs[typed, `$`]) {.magic: "Echo", noSideEffect.}

proc readMemory(source: pointer; size: int): string {.runtime: "memory".}
proc writeMemory(dest: pointer; bytes: string) {.runtime: "memory".}

proc tryOpen(filename: string; mode: FileMode): File {.runtime: "files".}
proc tryAdopt(handle: FileHandle; mode: FileMode): File {.runtime: "files".}
proc openFile(filename: string; mode: FileMode): File {.runtime: "files".}
proc open*(filename: string; mode = fmRead; bufSize = -1): File {.raises: [IOError].} = openFile(filename, mode)

proc open*(f: var File; filename: string; mode = fmRead; bufSize = -1): bool =
  let opened = tryOpen(filename, mode)
  if opened != nil: f = opened
  opened != nil

proc open*(f: var File; filehandle: FileHandle; mode = fmRead): bool =
  f = tryAdopt(filehandle, mode)
  f != nil

proc reopen*(f: File; filename: string; mode = fmRead): bool {.importjs: "#.reopen(#, #)".}
proc close*(f: File) {.runtime: "files.closeFile".}
proc flushFile*(f: File) {.importjs: "#.flush()".}
proc endOfFile*(f: File): bool {.importjs: "#.atEnd()".}
proc getFileHandle*(f: File): FileHandle = f.descriptor
proc getOsFileHandle*(f: File): FileHandle = f.descriptor
proc getFilePos*(f: File): int64 {.importjs: "BigInt(#.position())", raises: [IOError].}
proc getFileSize*(f: File): int64 {.importjs: "BigInt(#.size())", raises: [IOError].}
proc seek(f: File; position: int64) {.importjs: "#.seek(Number(#))".}
template setStdIoUnbuffered*() = discard

proc setFilePos*(f: File; pos: int64; relativeTo = fspSet) {.raises: [IOError].} =
  case relativeTo
  of fspSet: f.seek pos
  of fspCur: f.seek f.getFilePos + pos
  of fspEnd: f.seek f.getFileSize + pos

proc write*(f: File; a: varargs[string, `$`]) {.magic: "Write", sideEffect, raises: [IOError], tags: [WriteIOEffect].}
proc writeLine*(f: File; x: varargs[string, `$`]) {.
  magic: "WriteLine", sideEffect, raises: [IOError], tags: [WriteIOEffect].}
proc write*(f: File; s: string) {.importjs: "#.write(#)", raises: [IOError], tags: [WriteIOEffect].}
proc write*(f: File; i: int) {.inline, raises: [IOError], tags: [WriteIOEffect].} = f.write $i
proc write*(f: File; i: int64) {.inline, raises: [IOError], tags: [WriteIOEffect].} = f.write $i
proc write*(f: File; b: bool) {.inline, raises: [IOError], tags: [WriteIOEffect].} = f.write $b
proc write*(f: File; c: char) {.inline, raises: [IOError], tags: [WriteIOEffect].} = f.write $c
template `&=`*(f: File; x: typed) = write(f, x)

proc writeBuffer*(f: File; buffer: pointer; len: Natural): int {.raises: [IOError], tags: [WriteIOEffect].} =
  f.write readMemory(buffer, len)
  len

proc writeBytes*(f: File; a: openArray[int8 | uint8]; start, len: Natural): int {.
    raises: [IOError], tags: [WriteIOEffect].} =
  f.write cast[string](a[start ..< start + len])
  len

proc writeChars*(f: File; a: openArray[char]; start, len: Natural): int {.raises: [IOError], tags: [WriteIOEffect].} =
  f.write substr(a.toOpenArray(start, start + len - 1))
  len

proc readUpTo(f: File; count: int): string {.importjs: "#.read(#)".}
proc readAll*(file: File): string {.importjs: "#.read()", raises: [IOError], tags: [ReadIOEffect], sideEffect.}
proc readChar*(f: File): char {.importjs: "#.readChar()", raises: [IOError], tags: [ReadIOEffect], sideEffect.}
proc readLine*(f: File): string {.importjs: "#.readLine()", raises: [IOError], tags: [ReadIOEffect], sideEffect.}

proc readLine*(f: File; line: var string): bool {.raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  result = not f.endOfFile
  line = if result: f.readLine else: ""

proc readBuffer*(f: File; buffer: pointer; len: Natural): int {.raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  let bytes = f.readUpTo(len)
  writeMemory(buffer, bytes)
  bytes.len

proc readBytes*(f: File; a: var openArray[int8 | uint8]; start, len: Natural): int {.
    raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  for c in f.readUpTo(len):
    a[start + result] = cast[typeof(a[0])](c)
    inc result

proc readChars*(f: File; a: var openArray[char]; start, len: Natural): int {.
    raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  if start + len > a.len: raise newException(IOError, "buffer overflow: (start+len) > length of openarray buffer")
  for c in f.readUpTo(len):
    a[start + result] = c
    inc result

proc readChars*(f: File; a: var openArray[char]): int {.raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  f.readChars(a, 0, a.len)

proc readWholeFile(filename: string): string {.runtime: "files.readFile".}

proc readFile*(filename: string): string {.raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  when nimvm: result = readAtCompileTime(filename)
  else: result = readWholeFile(filename)

proc writeFile*(filename, content: string) {.runtime: "files", raises: [IOError], tags: [WriteIOEffect], sideEffect.}
proc writeFile*(filename: string; content: openArray[byte]) {.
    raises: [IOError], tags: [WriteIOEffect], sideEffect.} =
  writeFile(filename, cast[string](@content))

iterator lines*(f: File): string =
  while not f.endOfFile: yield f.readLine

iterator lines*(filename: string): string =
  let file = open(filename)
  try:
    while not file.endOfFile: yield file.readLine
  finally:
    close file

proc readLines*(filename: string; n: Natural): seq[string] {.raises: [IOError], tags: [ReadIOEffect], sideEffect.} =
  let file = open(filename)
  defer: close file
  while result.len < n: result.add file.readLine

proc writeToDescriptor(descriptor: int; bytes: string) {.runtime: "system.writeBytes".}
proc quit*(errorcode = QuitSuccess) {.runtime: "system", noreturn.}

proc quit*(errormsg: string; errorcode = QuitFailure) {.noreturn.} =
  writeToDescriptor(2, errormsg & "\n")
  quit errorcode

proc addQuitProc*(quitProc: proc () {.noconv.}) {.runtime: "os.atExit", deprecated: "use exitprocs.addExitProc".}
proc endWith(code: proc (): cint) {.runtime: "os".}
proc watchResult(): int
var programResult* = watchResult() ## The exit code of a program that reaches its end.
proc watchResult(): int = endWith(proc (): cint = cint(programResult))
