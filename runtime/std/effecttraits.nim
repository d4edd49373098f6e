## The effects that a routine declares or is inferred to have, for macros with typed parameters.

import std/macros

proc getRaisesList*(fn: NimNode): NimNode {.runtime: "compiler.raisesOf".}
proc getTagsList*(fn: NimNode): NimNode {.runtime: "compiler.tagsOf".}
proc getForbidsList*(fn: NimNode): NimNode {.runtime: "compiler.forbidsOf".}
proc isGcSafe*(fn: NimNode): bool {.runtime: "compiler".}
proc hasNoSideEffects*(fn: NimNode): bool {.runtime: "compiler".}
