## Single files and links.

type
  PathComponent* = enum pcFile, pcLinkToFile, pcDir, pcLinkToDir
  FilePermission* = enum
    fpUserExec, fpUserWrite, fpUserRead, fpGroupExec, fpGroupWrite, fpGroupRead, fpOthersExec, fpOthersWrite,
    fpOthersRead
  CopyFlag* = enum cfSymlinkAsIs, cfSymlinkFollow, cfSymlinkIgnore
  DeviceId* = uint
  FileId* = uint
  FileInfo* = object
    id*: tuple[device: DeviceId, file: FileId]
    kind*: PathComponent
    size*: BiggestInt
    permissions*: set[FilePermission]
    linkCount*: BiggestInt
    lastAccessTime*, lastWriteTime*, creationTime*: times.Time
    blockSize*: int
    isSpecial*: bool
  Status {.runtime: "os".} = ref object
    dev, ino: uint
    mode, nlink, size, blksize, atimeNs, mtimeNs, ctimeNs: int64

const
  folderBits = 0o04
  fileBits = 0o10
  linkBits = 0o12
  noSuchFile = 2
  alreadyThere = 17
  acrossDevices = 18

proc statusOf(path: string; follow = true): Status {.runtime: "os".}
proc descriptorStatus(handle: FileHandle): Status {.runtime: "os".}
proc typeBits(path: string; follow: bool): int {.runtime: "os".}
proc setMode(path: string; mode: int) {.runtime: "os".}
proc setTimes(path: string; seconds: float) {.runtime: "os".}
proc unlink(path: string) {.runtime: "os".}
proc rename(source, dest: string) {.runtime: "os".}
proc copyContent(source, dest: string) {.runtime: "os".}
proc fileExistsAtCompileTime(path: string): bool {.runtime: "compiler".}
proc dirExistsAtCompileTime(path: string): bool {.runtime: "compiler".}

proc fileExists*(filename: string): bool =
  when nimvm: result = fileExistsAtCompileTime(filename)
  else: result = typeBits(filename, true) == fileBits

proc dirExists*(dir: string): bool =
  when nimvm: result = dirExistsAtCompileTime(dir)
  else: result = typeBits(dir, true) == folderBits

template existsFile*(filename: string): bool {.deprecated: "use fileExists".} = fileExists(filename)
template existsDir*(dir: string): bool {.deprecated: "use dirExists".} = dirExists(dir)

proc symlinkExists*(link: string): bool = typeBits(link, false) == linkBits
proc createSymlink*(src, dest: string) {.runtime: "os.symbolicLink", raises: [OSError].}
proc createHardlink*(src, dest: string) {.runtime: "os.hardLink", raises: [OSError].}
proc expandSymlink*(symlinkPath: string): string {.runtime: "os.linkTarget", raises: [OSError].}
proc expandFilename*(filename: string): string {.runtime: "os.realPath", raises: [OSError].}

proc modeBit(permission: FilePermission): int = 1 shl (6 - ord(permission) div 3 * 3 + ord(permission) mod 3)

proc permissionsOf(status: Status): set[FilePermission] =
  for permission in FilePermission:
    if (int(status.mode) and modeBit(permission)) != 0: result.incl permission

proc getFilePermissions*(filename: string): set[FilePermission] {.raises: [OSError].} =
  permissionsOf(statusOf(filename))

proc setFilePermissions*(filename: string; permissions: set[FilePermission]; followSymlinks = true) {.
    raises: [OSError].} =
  var mode = 0
  for permission in permissions: mode += modeBit(permission)
  if followSymlinks or not symlinkExists(filename): setMode(filename, mode)

proc inclFilePermissions*(filename: string; permissions: set[FilePermission]) =
  setFilePermissions(filename, getFilePermissions(filename) + permissions)

proc exclFilePermissions*(filename: string; permissions: set[FilePermission]) =
  setFilePermissions(filename, getFilePermissions(filename) - permissions)

proc timeAt(nanoseconds: int64): times.Time = fromUnix(0) + initDuration(nanoseconds)
proc getLastModificationTime*(file: string): times.Time {.raises: [OSError].} = timeAt(statusOf(file).mtimeNs)
proc getLastAccessTime*(file: string): times.Time = timeAt(statusOf(file).atimeNs)
proc getCreationTime*(file: string): times.Time = timeAt(statusOf(file).ctimeNs)
proc setLastModificationTime*(file: string; t: times.Time) = setTimes(file, t.toUnixFloat)
proc fileNewer*(a, b: string): bool = statusOf(a).mtimeNs > statusOf(b).mtimeNs
proc getFileSize*(file: string): BiggestInt {.raises: [OSError].} = statusOf(file).size

proc sameFile*(path1, path2: string): bool =
  let (a, b) = (statusOf(path1), statusOf(path2))
  a.dev == b.dev and a.ino == b.ino

proc sameFileContent*(path1, path2: string): bool =
  fileExists(path1) and fileExists(path2) and readFile(path1) == readFile(path2)

proc classified(path: string; bits: int): tuple[kind: PathComponent, special: bool] =
  let target = if bits == linkBits: typeBits(path, true) else: bits
  let kind = if target == folderBits: pcDir else: pcFile
  (if bits == linkBits: succ(kind) else: kind, target notin [0, folderBits, fileBits])

proc described(status: Status; path: string): FileInfo =
  let (kind, special) = classified(path, int(status.mode shr 12))
  FileInfo(id: (status.dev, status.ino), kind: kind, size: status.size, permissions: permissionsOf(status),
    linkCount: status.nlink, lastAccessTime: timeAt(status.atimeNs), lastWriteTime: timeAt(status.mtimeNs),
    creationTime: timeAt(status.ctimeNs), blockSize: int(status.blksize), isSpecial: special)

proc getFileInfo*(path: string; followSymlink = true): FileInfo = described(statusOf(path, followSymlink), path)
proc getFileInfo*(handle: FileHandle): FileInfo = described(descriptorStatus(handle), "")

proc getFileInfo*(file: File): FileInfo =
  if file.isNil: raise newException(IOError, "File is nil")
  getFileInfo(file.getFileHandle)

template tolerating(code: int; action: untyped): bool =
  ## Whether the action succeeded. It may fail only with the error `code`.
  try:
    action
    true
  except OSError as error:
    if error.errorCode != code: raise
    false

proc removeFile*(file: string) {.raises: [OSError].} = discard tolerating(noSuchFile, unlink(file))

proc tryRemoveFile*(file: string): bool =
  try: removeFile(file)
  except OSError: return false
  true

proc copyFile*(source, dest: string; options = {cfSymlinkFollow}; bufferSize = 16_384) =
  doAssert card(options) == 1, "There should be exactly one cfSymlink* in options"
  if cfSymlinkFollow in options or not symlinkExists(source): copyContent(source, dest)
  elif cfSymlinkAsIs in options: createSymlink(expandSymlink(source), dest)

proc copyFileToDir*(source, dir: string; options = {cfSymlinkFollow}; bufferSize = 16_384) =
  if dir == "": raise newException(ValueError, "dest is empty")
  copyFile(source, dir / source.lastPathPart, options)

proc copyPermissions(source, dest: string; ignoreErrors, follow: bool) =
  try: setFilePermissions(dest, getFilePermissions(source), follow)
  except OSError:
    if not ignoreErrors: raise

proc copyFileWithPermissions*(source, dest: string; ignorePermissionErrors = true; options = {cfSymlinkFollow}) =
  copyFile(source, dest, options)
  copyPermissions(source, dest, ignorePermissionErrors, cfSymlinkFollow in options)

proc moveFile*(source, dest: string) =
  if not tolerating(acrossDevices, rename(source, dest)):
    copyFileWithPermissions(source, dest, options = {cfSymlinkAsIs})
    removeFile source
