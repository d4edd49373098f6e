## What happens when the program ends.

proc addExitProc*(cl: proc () {.closure.}) {.runtime: "os.atExit".}
proc addExitProc*(cl: proc () {.noconv.}) {.runtime: "os.atExit".}
proc getProgramResult*(): int = programResult
proc setProgramResult*(a: int) = programResult = a
