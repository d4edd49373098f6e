## Questions about files, asked while transpiling.

proc fileExistsAtCompileTime(path: string): bool {.runtime: "compiler".}
proc dirExistsAtCompileTime(path: string): bool {.runtime: "compiler".}
proc staticFileExists*(filename: string): bool {.compileTime.} = fileExistsAtCompileTime(filename)
proc staticDirExists*(dir: string): bool {.compileTime.} = dirExistsAtCompileTime(dir)
