## Environment variables.

import std/oserrors

type
  ReadEnvEffect* = object of ReadIOEffect
  WriteEnvEffect* = object of WriteIOEffect

proc environmentAtCompileTime(key: string): string {.runtime: "compiler".}
proc inEnvironmentAtCompileTime(key: string): bool {.runtime: "compiler".}
proc setAtCompileTime(key, val: string) {.runtime: "compiler".}
proc unsetAtCompileTime(key: string) {.runtime: "compiler".}
proc unsetEnv(key: string) {.runtime: "os.delEnv".}
proc hostHas(key: string): bool {.runtime: "os.existsEnv".}
proc hostValue(key, default: string): string {.runtime: "os.getEnv".}
proc setEnv(key, val: string) {.runtime: "os".}
proc envKeys(): seq[string] {.runtime: "os".}

proc existsEnv*(key: string): bool =
  when nimvm: result = inEnvironmentAtCompileTime(key)
  else: result = hostHas(key)

proc getEnv*(key: string; default = ""): string =
  when nimvm: result = if existsEnv(key): environmentAtCompileTime(key) else: default
  else: result = hostValue(key, default)

proc putEnv*(key, val: string) =
  if key == "" or '=' in key: raiseOSError(OSErrorCode(22), $(key, val))
  when nimvm: setAtCompileTime(key, val)
  else: setEnv(key, val)

proc delEnv*(key: string) =
  when nimvm: unsetAtCompileTime(key)
  else: unsetEnv(key)

iterator envPairs*(): tuple[key, value: string] =
  for key in envKeys(): yield (key, getEnv(key))
