## Reading and writing bytes in sequence, in a string, a file, or a stream of one's own.

export system.FileMode

type
  Stream* = ref StreamObj
  StreamObj* = object of RootObj
    closeImpl*: proc (s: Stream) {.nimcall.}
    atEndImpl*: proc (s: Stream): bool {.nimcall.}
    setPositionImpl*: proc (s: Stream; pos: int) {.nimcall.}
    getPositionImpl*: proc (s: Stream): int {.nimcall.}
    readDataStrImpl*: proc (s: Stream; buffer: var string; slice: Slice[int]): int {.nimcall.}
    readLineImpl*: proc (s: Stream; line: var string): bool {.nimcall.}
    readDataImpl*: proc (s: Stream; buffer: pointer; bufLen: int): int {.nimcall.}
    peekDataImpl*: proc (s: Stream; buffer: pointer; bufLen: int): int {.nimcall.}
    writeDataImpl*: proc (s: Stream; buffer: pointer; bufLen: int) {.nimcall.}
    flushImpl*: proc (s: Stream) {.nimcall.}

  StringStream* = ref StringStreamObj
  StringStreamObj* = object of StreamObj
    data*: string
    pos: int

  FileStream* = ref FileStreamObj
  FileStreamObj* = object of Stream
    f: File

proc readMemory(source: pointer; size: int): string {.runtime: "memory".}
proc writeMemory(dest: pointer; bytes: string) {.runtime: "memory".}

proc flush*(s: Stream) =
  if s.flushImpl != nil: s.flushImpl(s)

proc close*(s: Stream) =
  if s != nil and s.closeImpl != nil: s.closeImpl(s)

proc atEnd*(s: Stream): bool = s.atEndImpl(s)
proc setPosition*(s: Stream; pos: int) = s.setPositionImpl(s, pos)
proc getPosition*(s: Stream): int = s.getPositionImpl(s)
proc readData*(s: Stream; buffer: pointer; bufLen: int): int = s.readDataImpl(s, buffer, bufLen)
proc peekData*(s: Stream; buffer: pointer; bufLen: int): int = s.peekDataImpl(s, buffer, bufLen)
proc writeData*(s: Stream; buffer: pointer; bufLen: int) = s.writeDataImpl(s, buffer, bufLen)

proc readDataStr*(s: Stream; buffer: var string; slice: Slice[int]): int =
  if s.readDataStrImpl != nil: s.readDataStrImpl(s, buffer, slice)
  else: s.readData(addr buffer[slice.a], slice.len)

proc write*[T](s: Stream; x: T) =
  var value = x
  s.writeData(addr value, sizeof(value))

proc write*(s: Stream; x: string) =
  if x.len > 0: s.writeData(cstring(x), x.len)

proc write*(s: Stream; args: varargs[string, `$`]) =
  for text in args: s.write text

proc writeLine*(s: Stream; args: varargs[string, `$`]) =
  for text in args: s.write text
  s.write "\n"

proc expect(count, wanted: int) =
  if count != wanted: raise newException(IOError, "cannot read from stream")

proc read*[T](s: Stream; result: var T) = expect s.readData(addr result, sizeof(T)), sizeof(T)
proc peek*[T](s: Stream; result: var T) = expect s.peekData(addr result, sizeof(T)), sizeof(T)
proc readChar*(s: Stream): char = discard s.readData(addr result, 1)
proc peekChar*(s: Stream): char = discard s.peekData(addr result, 1)

template readers(T, reader, peeker: untyped) {.dirty.} =
  proc reader*(s: Stream): T = s.read result
  proc peeker*(s: Stream): T = s.peek result

readers bool, readBool, peekBool
readers int8, readInt8, peekInt8
readers int16, readInt16, peekInt16
readers int32, readInt32, peekInt32
readers int64, readInt64, peekInt64
readers uint8, readUint8, peekUint8
readers uint16, readUint16, peekUint16
readers uint32, readUint32, peekUint32
readers uint64, readUint64, peekUint64
readers float32, readFloat32, peekFloat32
readers float64, readFloat64, peekFloat64

proc readStr*(s: Stream; length: int; str: var string) =
  if str.len < length: str.setLen length
  let count = if length > 0: s.readDataStr(str, 0 ..< length) else: 0
  str.setLen count

proc peekStr*(s: Stream; length: int; str: var string) =
  if str.len < length: str.setLen length
  let count = if length > 0: s.peekData(addr str[0], length) else: 0
  str.setLen count

proc readStr*(s: Stream; length: int): string = s.readStr(length, result)
proc peekStr*(s: Stream; length: int): string = s.peekStr(length, result)

proc readAll*(s: Stream): string =
  const chunkSize = 4096
  while true:
    let chunk = s.readStr(chunkSize)
    result.add chunk
    if chunk.len < chunkSize: return

proc readLine*(s: Stream; line: var string): bool =
  if s.readLineImpl != nil: return s.readLineImpl(s, line)
  line = ""
  var c = s.readChar
  while c notin {'\0', '\r', '\n'}:
    line.add c
    c = s.readChar
  if c == '\r': discard s.readChar
  c != '\0' or line.len > 0

proc readLine*(s: Stream): string =
  if s.atEnd: raise newException(IOError, "cannot read from stream")
  discard s.readLine(result)

proc peekLine*(s: Stream; line: var string): bool =
  let start = s.getPosition
  result = s.readLine(line)
  s.setPosition start

proc peekLine*(s: Stream): string =
  let start = s.getPosition
  result = s.readLine
  s.setPosition start

iterator lines*(s: Stream): string =
  var line = ""
  while s.readLine(line): yield line

proc closeString(s: Stream) = StringStream(s).data = ""
proc stringAtEnd(s: Stream): bool = StringStream(s).pos >= StringStream(s).data.len
proc stringPosition(s: Stream): int = StringStream(s).pos
proc seekString(s: Stream; pos: int) = StringStream(s).pos = clamp(pos, 0, StringStream(s).data.len)

proc peekString(s: Stream; buffer: pointer; bufLen: int): int =
  let stream = StringStream(s)
  let bytes = stream.data.substr(stream.pos, stream.pos + bufLen - 1)
  writeMemory(buffer, bytes)
  bytes.len

proc readString(s: Stream; buffer: pointer; bufLen: int): int =
  result = peekString(s, buffer, bufLen)
  StringStream(s).pos += result

proc writeString(s: Stream; buffer: pointer; bufLen: int) =
  let stream = StringStream(s)
  let bytes = readMemory(buffer, bufLen)
  if stream.pos == stream.data.len:
    stream.data.add bytes
  else:
    if stream.pos > stream.data.len: stream.data.setLen stream.pos
    stream.data = stream.data.substr(0, stream.pos - 1) & bytes & stream.data.substr(stream.pos + bytes.len)
  stream.pos += bytes.len

proc newStringStream*(s: sink string = ""): StringStream =
  StringStream(data: s, closeImpl: closeString, atEndImpl: stringAtEnd, setPositionImpl: seekString,
    getPositionImpl: stringPosition, readDataImpl: readString, peekDataImpl: peekString, writeDataImpl: writeString)

template file(s: Stream): File = FileStream(s).f

proc closeFile(s: Stream) =
  s.file.close
  FileStream(s).f = nil

proc flushToFile(s: Stream) = s.file.flushFile
proc fileAtEnd(s: Stream): bool = s.file.endOfFile
proc filePosition(s: Stream): int = int(s.file.getFilePos)
proc seekFile(s: Stream; pos: int) = s.file.setFilePos pos
proc readFileLine(s: Stream; line: var string): bool = s.file.readLine(line)
proc readFileData(s: Stream; buffer: pointer; bufLen: int): int = s.file.readBuffer(buffer, bufLen)
proc writeFileData(s: Stream; buffer: pointer; bufLen: int) = discard s.file.writeBuffer(buffer, bufLen)

proc peekFileData(s: Stream; buffer: pointer; bufLen: int): int =
  let start = s.filePosition
  result = s.readFileData(buffer, bufLen)
  s.seekFile start

proc newFileStream*(f: File): FileStream =
  FileStream(f: f, closeImpl: closeFile, atEndImpl: fileAtEnd, setPositionImpl: seekFile,
    getPositionImpl: filePosition, readLineImpl: readFileLine, readDataImpl: readFileData,
    peekDataImpl: peekFileData, writeDataImpl: writeFileData, flushImpl: flushToFile)

proc newFileStream*(filename: string; mode = fmRead; bufSize = -1): FileStream =
  var f: File
  if open(f, filename, mode): result = newFileStream(f)

proc openFileStream*(filename: string; mode = fmRead; bufSize = -1): FileStream =
  result = newFileStream(filename, mode)
  if result == nil: raise newException(IOError, "cannot open file stream: " & filename)
