## Hash values, which are 32 bits wide and differ from those of native Nim.
##
## Leaves out: `hashData`, which reads raw memory.

type Hash* = int

proc `!&`*(h: Hash; val: int): Hash {.runtime: "hashing.mixHash".}
proc `!$`*(h: Hash): Hash {.runtime: "hashing.finishHash".}

proc hashInteger[T: SomeInteger](x: T): Hash {.runtime: "hashing".}
proc hashFloat(x: float): Hash {.runtime: "hashing".}
proc hashText(x: string): Hash {.runtime: "hashing".}
proc hashAddress[T](x: T): Hash {.runtime: "hashing".}
proc hashReference[T](x: T): Hash {.runtime: "hashing.hashIdentity".}

proc hashWangYi1*(x: int64 | uint64 | Hash): Hash {.inline.} = hashInteger(x)

proc hashIdentity*[T: Ordinal | enum](x: T): Hash =
  when sizeof(T) == 8: int(cast[int32](x)) else: ord(x)

proc hash*[T: Ordinal | enum](x: T): Hash {.inline.} =
  when T is (int64 or uint64 or uint or int): hashInteger(x)
  elif sizeof(T) == 8: hashInteger(cast[int64](x))
  else: hashInteger(ord(x))

proc hash*(x: float): Hash {.inline.} = hashFloat(x)
proc hash*(x: string): Hash {.inline.} = hashText(x)
proc hash*(x: cstring): Hash = hashText($x)
proc hash*(sBuf: string; sPos, ePos: int): Hash = hashText(sBuf.substr(sPos, ePos))
proc hash*(x: pointer): Hash {.inline.} = hashAddress(x)
proc hash*[T](x: ptr T): Hash {.inline.} = hashAddress(x)

when defined(nimPreviewHashRef):
  proc hash*[T](x: ref T): Hash {.inline.} = hashReference(x)

proc hashFolded(text: string; skipsUnderscores: bool): Hash =
  var folded = ""
  for c in text:
    if c in {'A' .. 'Z'}: folded.add chr(ord(c) + ord('a') - ord('A'))
    elif c != '_' or not skipsUnderscores: folded.add c
  !$hashText(folded)

proc hashIgnoreStyle*(x: string): Hash = hashFolded(x, true)
proc hashIgnoreStyle*(sBuf: string; sPos, ePos: int): Hash = hashFolded(sBuf.substr(sPos, ePos), true)
proc hashIgnoreCase*(x: string): Hash = hashFolded(x, false)
proc hashIgnoreCase*(sBuf: string; sPos, ePos: int): Hash = hashFolded(sBuf.substr(sPos, ePos), false)

proc hash*[A](x: openArray[A]): Hash =
  mixin hash
  when A is char: result = hashText(substr(x))
  elif A is byte:
    var text = ""
    for each in x: text.add char(each)
    result = hashText(text)
  else:
    for each in x: result = result !& hash(each)
    result = !$result

proc hash*[A](aBuf: openArray[A]; sPos, ePos: int): Hash = hash(aBuf.toOpenArray(sPos, max(ePos, sPos - 1)))

proc hash*[A](x: set[A]): Hash =
  for each in x: result = result !& ord(each)
  result = !$result

proc hash*[T: tuple | object | proc | iterator](x: T): Hash =
  mixin hash
  when T is (proc or iterator): result = hashReference(x)
  else:
    for field in fields(x):
      when field is int: result = result !& field
      else: result = result !& hash(field)
    result = !$result
