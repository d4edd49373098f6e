## Folders, and walking through them.

proc namesIn(dir: string): seq[string] {.runtime: "os".}
proc makeDir(dir: string) {.runtime: "os".}
proc removeEmptyDir(dir: string) {.runtime: "os".}
proc matchingPaths(pattern: string): seq[string] {.runtime: "os".}

proc setCurrentDir*(newDir: string) {.runtime: "os.changeDir", raises: [OSError].}

proc entriesOf(dir: string; relative, checkDir, skipSpecial: bool): seq[tuple[kind: PathComponent, path: string]] =
  var names: seq[string]
  try: names = namesIn(dir)
  except OSError:
    if checkDir: raise
  for name in names:
    let path = dir / name
    let bits = typeBits(path, false)
    let (kind, special) = classified(path, bits)
    if bits != 0 and not (special and skipSpecial): result.add (kind, if relative: name else: path)

iterator walkDir*(dir: string; relative = false; checkDir = false;
    skipSpecial = false): tuple[kind: PathComponent, path: string] =
  for entry in entriesOf(dir, relative, checkDir, skipSpecial): yield entry

iterator walkDirRec*(dir: string; yieldFilter = {pcFile}; followFilter = {pcDir}; relative = false; checkDir = false;
    skipSpecial = false): string =
  var waiting = @[""]
  while waiting.len > 0:
    let folder = waiting.pop
    for kind, name in walkDir(dir / folder, true, checkDir and folder == "", skipSpecial):
      if kind in {pcDir, pcLinkToDir} * followFilter: waiting.add folder / name
      if kind in yieldFilter: yield (if relative: folder / name else: dir / folder / name)

iterator walkPattern*(pattern: string): string =
  for path in matchingPaths(pattern): yield path

iterator walkFiles*(pattern: string): string =
  for path in matchingPaths(pattern):
    if fileExists(path): yield path

iterator walkDirs*(pattern: string): string =
  for path in matchingPaths(pattern):
    if dirExists(path): yield path

proc existsOrCreateDir*(dir: string): bool {.raises: [OSError, IOError].} =
  result = not tolerating(alreadyThere, makeDir(dir))
  if result and not dirExists(dir): raise newException(IOError, "Failed to create '" & dir & "'")

proc createDir*(dir: string) {.raises: [OSError, IOError].} =
  if dir == "": return
  for folder in parentDirs(dir, fromRoot = true): discard existsOrCreateDir(folder)

proc removeDir*(dir: string; checkDir = false) {.raises: [OSError].} =
  for kind, path in walkDir(dir, checkDir = checkDir):
    if kind == pcDir: removeDir(path, true) else: removeFile(path)
  discard tolerating(noSuchFile, removeEmptyDir(dir))

proc copyDir*(source, dest: string; skipSpecial = false) =
  createDir dest
  for kind, name in walkDir(source, relative = true, skipSpecial = skipSpecial):
    if kind == pcDir: copyDir(source / name, dest / name, skipSpecial)
    else: copyFile(source / name, dest / name, {cfSymlinkAsIs})

proc copyDirWithPermissions*(source, dest: string; ignorePermissionErrors = true; skipSpecial = false) =
  createDir dest
  for kind, name in walkDir(source, relative = true, skipSpecial = skipSpecial):
    if kind == pcDir: copyDirWithPermissions(source / name, dest / name, ignorePermissionErrors, skipSpecial)
    else: copyFileWithPermissions(source / name, dest / name, ignorePermissionErrors, {cfSymlinkAsIs})
  copyPermissions(source, dest, ignorePermissionErrors, false)

proc moveDir*(source, dest: string) =
  if not tolerating(acrossDevices, rename(source, dest)):
    copyDir(source, dest)
    removeDir source
