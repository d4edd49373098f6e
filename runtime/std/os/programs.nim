## This process, and starting others.

proc sleep*(milsecs: int) {.runtime: "os".}
proc isAdmin*(): bool {.runtime: "os".}
proc getCurrentProcessId*(): int {.runtime: "os.processId".}
proc execShellCmd*(command: string): int {.runtime: "os.runShell".}
proc getAppFilename*(): string = paramStr(0)
proc getAppDir*(): string = getAppFilename().splitPath.head

proc exitStatusLikeShell*(status: cint): cint =
  let signal = status and 0x7f
  if signal in 1'i32 .. 0x7e'i32: 128 + signal else: (status shr 8) and 0xff

proc searchPath(value: string): seq[string] {.importjs: "#.split(\":\").filter(Boolean)".}

proc findExe*(exe: string; followSymlinks: bool = true; extensions: openArray[string] = ExeExts): string =
  if exe == "": return
  for ext in extensions:
    if '/' in exe and fileExists(addFileExt(exe, ext)): return addFileExt(exe, ext)
  for folder in searchPath(getEnv("PATH")):
    for ext in extensions:
      var path = addFileExt(expandTilde(folder) / exe, ext)
      if fileExists(path):
        while followSymlinks and symlinkExists(path):
          let target = expandSymlink(path)
          path = if target.isAbsolute: target else: path.parentDir / target
        return path

proc isPlainWord(text: string): bool {.importjs: "/^[\\w%+,.\\/:=\\x40-]+$$/.test(#)".}

proc quoteShellPosix*(s: string): string =
  if isPlainWord(s): return s
  result = "'"
  for c in s: result.add(if c == '\'': "'\"'\"'" else: $c)
  result.add '\''

proc quoteShellWindows*(s: string): string =
  var backslashes = ""
  for c in s:
    if c == '"': result.add backslashes & '\\'
    backslashes = if c == '\\': backslashes & c else: ""
    result.add c
  if s == "" or ' ' in s or '\t' in s: result = '"' & result & backslashes & '"'

proc quoteShell*(s: string): string = quoteShellPosix(s)

proc quoteShellCommand*(args: openArray[string]): string =
  for index, arg in args: result.add (if index > 0: " " else: "") & quoteShell(arg)
