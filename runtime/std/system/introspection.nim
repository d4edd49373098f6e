## Questions that are answered while transpiling.

type TypeOfMode* = enum typeOfProc, typeOfIter

proc defined*(x: untyped): bool {.magic: "Defined".}
proc declared*(x: untyped): bool {.magic: "Declared".}
proc declaredInScope*(x: untyped): bool {.magic: "DeclaredInScope".}
proc compiles*(x: untyped): bool {.magic: "Compiles".}
proc astToStr*(x: untyped): string {.magic: "AstToStr".}
proc typeof*(x: untyped; mode = typeOfIter): typedesc {.magic: "TypeOf".}
proc `is`*(x, y: untyped): bool {.magic: "Is".}
proc `not`*(x: bool): bool {.magic: "Not".}
template `isnot`*(x, y: untyped): untyped = not (x is y)

proc `|`*(a, b: typedesc): typedesc {.magic: "TypeOr".}
proc `or`*(a, b: typedesc): typedesc {.magic: "TypeOr".}
proc `and`*(a, b: typedesc): typedesc {.magic: "TypeAnd".}
proc `not`*(a: typedesc): typedesc {.magic: "TypeNot".}

proc sizeof*[T](x: T): int {.magic: "SizeOf".}
proc sizeof*(x: typedesc): int {.magic: "SizeOf".}
proc alignof*[T](x: T): int {.magic: "AlignOf".}
proc alignof*(x: typedesc): int {.magic: "AlignOf".}

proc fieldOffset(t: typedesc; member: untyped): int {.magic: "OffsetOf".}
template offsetOf*[T](t: typedesc[T]; member: untyped): int = fieldOffset(t, member)
template offsetOf*[T](value: T; member: untyped): int = fieldOffset(typeof(value), member)
proc varargsLen*(x: varargs[untyped]): int {.magic: "VarargsLen".}
proc locals*(): RootObj {.magic: "Locals".}

proc instantiationInfo*(index = -1; fullPaths = false): tuple[filename: string, line: int, column: int] {.
  magic: "InstantiationInfo".}
template currentSourcePath*(): string = instantiationInfo(-1, true).filename

proc compileOption*(option: string): bool {.magic: "CompileOption".}
proc compileOption*(option, arg: string): bool {.magic: "CompileOption".}
proc runnableExamples*(rdoccmd = ""; body: untyped) {.magic: "Examples".}

proc mainModule(): bool {.magic: "IsMainModule".}
template isMainModule*(): bool = mainModule()

proc inVm(): bool {.magic: "InVm".}
template nimvm*(): bool {.magic: "InVm".} = inVm()

proc compileMoment(): string {.magic: "CompileMoment".}
template CompileDate*(): string = static(compileMoment()[0 .. 9])
template CompileTime*(): string = static(compileMoment()[11 .. 18])

proc readAtCompileTime(filename: string): string {.runtime: "compiler".}
proc readBeside(filename: string; place: NimNode): string {.runtime: "compiler".}
proc executeBeside(command, input: string; status: var int32; place: NimNode): string {.runtime: "compiler".}

proc gorgeExBeside(command, input, cache: string; place: NimNode): tuple[output: string, exitCode: int] =
  var status: int32
  result.output = executeBeside(command, input, status, place)
  result.exitCode = status

proc gorgeBeside(command, input, cache: string; place: NimNode): string =
  gorgeExBeside(command, input, cache, place).output

proc staticRead*(filename: string): string {.magic: "ReadBeside".}
proc slurp*(filename: string): string {.magic: "ReadBeside".}
proc staticExec*(command: string; input = ""; cache = ""): string {.magic: "GorgeBeside".}
proc gorge*(command: string; input = ""; cache = ""): string {.magic: "GorgeBeside".}
proc gorgeEx*(command: string; input = ""; cache = ""): tuple[output: string, exitCode: int] {.magic: "GorgeExBeside".}

const
  NimMajor* {.intdefine.} = 2
  NimMinor* {.intdefine.} = 2
  NimPatch* {.intdefine.} = 0
  NimVersion* = "2.2.0"
  hostOS* = "js"
  hostCPU* = "js"
  appType* = "console"
  cpuEndian* = littleEndian
  QuitSuccess* = 0
  QuitFailure* = 1
