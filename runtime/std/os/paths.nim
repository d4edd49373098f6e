## Paths as text.

type
  ReadDirEffect* = object of ReadIOEffect
  WriteDirEffect* = object of WriteIOEffect

const
  CurDir* = '.'
  ParDir* = ".."
  DirSep* = '/'
  AltSep* = '/'
  PathSep* = ':'
  ExtSep* = '.'
  ExeExt* = ""
  ExeExts* = [""]
  ScriptExt* = ""
  DynlibFormat* = "lib$1.so"
  FileSystemCaseSensitive* = true
  doslikeFileSystem* = false
  invalidFilenameChars* = {'\0', '"', '*', '/', ':', '<', '>', '?', '\\', '^', '|'}
  invalidFilenames* = ["CON", "PRN", "AUX", "NUL", "COM0", "COM1", "COM2", "COM3", "COM4", "COM5", "COM6", "COM7",
    "COM8", "COM9", "LPT0", "LPT1", "LPT2", "LPT3", "LPT4", "LPT5", "LPT6", "LPT7", "LPT8", "LPT9"]

proc lastSeparator(path: string): int {.importjs: "#.lastIndexOf(\"/\")".}
proc endsInSeparator(path: string): bool {.importjs: "#.endsWith(\"/\")".}
proc namesOf(path: string): seq[string] {.importjs: "#.split(\"/\").filter(Boolean)".}
proc joined(names: openArray[string]; separator: string): string {.importjs: "#.join(#)".}
proc upperAscii(text: string): string {.runtime: "text".}

proc isAbsolute*(path: string): bool {.importjs: "#.startsWith(\"/\")".}
proc getCurrentDir*(): string {.runtime: "os.currentDir".}

proc normalizedPath*(path: string): string = pathnorm.normalizePath(path)
proc normalizePath*(path: var string) = path = normalizedPath(path)
proc cmpPaths*(pathA, pathB: string): int = cmp(normalizedPath(pathA), normalizedPath(pathB))
proc unixToNativePath*(path: string; drive = ""): string = path

proc normalizePathEnd*(path: string; trailingSep = false): string =
  if path == "": return
  result = path
  while result.endsInSeparator or result.substr(result.len - 2) == "/.": result.setLen result.high
  if trailingSep or result == "": result.add '/'

proc normalizePathEnd*(path: var string; trailingSep = false) =
  let given = path
  path = normalizePathEnd(given, trailingSep)

proc normalizeExe*(file: var string) =
  if '/' notin file and file notin ["", ".", ".."]: file = "./" & file

proc joinPath*(head, tail: string): string =
  let whole = if head == "" or tail == "": head & tail else: head & '/' & tail
  let lead = if normalizedPath(head) == ".": "./" else: ""
  normalizePathEnd(lead & normalizedPath(whole), whole.endsInSeparator)

proc joinPath*(parts: varargs[string]): string =
  for part in parts: result = joinPath(result, part)

proc `/`*(head, tail: string): string = joinPath(head, tail)

proc splitPath*(path: string): tuple[head, tail: string] =
  let cut = path.lastSeparator
  (if cut == 0: "/" else: path.substr(0, cut - 1), path.substr(cut + 1))

proc extractFilename*(path: string): string = path.substr(path.lastSeparator + 1)
proc lastPathPart*(path: string): string = extractFilename(normalizePathEnd(path))

proc searchExtPos*(path: string): int =
  var first = path.lastSeparator + 1
  while first < path.len and path[first] == '.': inc first
  result = path.high
  while result > first and path[result] != '.': dec result
  if result <= first: result = -1

proc splitFile*(path: string): tuple[dir, name, ext: string] =
  let (dir, file) = splitPath(path)
  for dot in countdown(file.high - 1, 1):
    if file[dot] == '.' and file[dot + 1] != '.' and file[dot - 1] != '/':
      return (dir, file.substr(0, dot - 1), file.substr(dot))
  (dir, file, "")

proc dotted(ext: string): string = (if ext == "" or ext[0] == '.': ext else: '.' & ext)
proc addFileExt*(filename, ext: string): string = (if searchExtPos(filename) < 0: filename & dotted(ext) else: filename)

proc changeFileExt*(filename, ext: string): string =
  let dot = searchExtPos(filename)
  (if dot < 0: filename else: filename.substr(0, dot - 1)) & dotted(ext)

proc parentEnd(path: string): int = path.substr(0, path.high - ord(path.endsInSeparator)).lastSeparator
proc isRootDir*(path: string): bool = path.parentEnd < 0

proc parentDir*(path: string): string =
  let normal = normalizedPath(path)
  if normal in ["", ".", "..", "/"]: "" elif '/' in normal: normal.splitPath.head else: "."

proc tailDir*(path: string): string =
  var start = path.find('/')
  if start < 0: return
  while start < path.len and path[start] == '/': inc start
  path.substr(start)

iterator parentDirs*(path: string; fromRoot = false; inclusive = true): string =
  if fromRoot:
    for index in 0 ..< path.high:
      if path[index] == '/' and (index == 0 or path[index - 1] != '/'): yield path.substr(0, index)
    if inclusive: yield path
  else:
    if inclusive: yield path
    var current = path
    while not current.isRootDir:
      current = current.parentDir
      yield current

proc `/../`*(head, tail: string): string =
  if head.isRootDir: head / tail else: head.substr(0, head.parentEnd - 1) / tail

proc absolutePath*(path: string; root = getCurrentDir()): string =
  if path.isAbsolute: return path
  if not root.isAbsolute: raise newException(ValueError, "The specified root is not absolute: " & root)
  root / path

proc anchored(path: string): string =
  when nimvm: result = path
  else: result = absolutePath(path)

proc relativePath*(path, base: string; sep = DirSep): string =
  if path == "": return
  let mixed = path.isAbsolute != base.isAbsolute
  let target = normalizedPath(if mixed: anchored(path) else: path).namesOf
  var origin = normalizedPath(if mixed: anchored(base) else: base).namesOf
  if origin == ["."]: origin = @[]
  var shared = 0
  while shared < min(target.len, origin.len) and target[shared] == origin[shared]: inc shared
  var steps: seq[string]
  for _ in shared ..< origin.len: steps.add ".."
  steps.add target[shared .. ^1]
  if steps.len == 0: "." else: steps.joined($sep)

proc isRelativeTo*(path: string; base: string): bool =
  let way = relativePath(path, base)
  way != "" and way.substr(0, 1) != ".."

proc isHidden*(path: string): bool =
  let name = lastPathPart(path)
  name.len > 1 and name[0] == '.' and name != ".."

func isValidFilename*(filename: string; maxLen = 259.Positive): bool =
  let name = filename.splitFile.name
  if name == "" or filename.extractFilename.len > maxLen or name[0] == ' ' or name[^1] in {' ', '.'}: return false
  for c in name:
    if c in invalidFilenameChars: return false
  upperAscii(name) notin invalidFilenames

proc getHomeDir*(): string = getEnv("HOME") & '/'
proc getDataDir*(): string = normalizePathEnd(getEnv("XDG_DATA_HOME", getEnv("HOME") / ".local/share"), true)
proc getConfigDir*(): string = normalizePathEnd(getEnv("XDG_CONFIG_HOME", getEnv("HOME") / ".config"), true)
proc getCacheDir*(): string = normalizePathEnd(getEnv("XDG_CACHE_HOME", getEnv("HOME") / ".cache"))
proc getCacheDir*(app: string): string = getCacheDir() / app

proc getTempDir*(): string =
  for key in ["TMPDIR", "TEMP", "TMP", "TEMPDIR"]:
    if getEnv(key) != "": return normalizePathEnd(getEnv(key), true)
  "/tmp/"

proc expandTilde*(path: string): string =
  if path == "~": getHomeDir() elif path.substr(0, 1) == "~/": getHomeDir() / path.substr(2) else: path
