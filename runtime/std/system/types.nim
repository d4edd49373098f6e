## The built-in types, and the classes over them.

type
  int* {.magic: "int".}
  int8* {.magic: "int8".}
  int16* {.magic: "int16".}
  int32* {.magic: "int32".}
  int64* {.magic: "int64".}
  uint* {.magic: "uint".}
  uint8* {.magic: "uint8".}
  uint16* {.magic: "uint16".}
  uint32* {.magic: "uint32".}
  uint64* {.magic: "uint64".}
  float* {.magic: "float".}
  float32* {.magic: "float32".}
  bool* {.magic: "bool".}
  char* {.magic: "char".}
  string* {.magic: "string".}
  cstring* {.magic: "cstring".}
  pointer* {.magic: "pointer".}
  void* {.magic: "void".}
  auto* {.magic: "auto".}
  any* {.magic: "auto".}
  untyped* {.magic: "untyped".}
  typed* {.magic: "typed".}
  typedesc* {.magic: "typedesc".}
  `type`* {.magic: "typedesc".}
  `static`* {.magic: "static".}
  sink* {.magic: "sink".}
  lent* {.magic: "lent".}
  seq* {.magic: "seq".}
  array* {.magic: "array".}
  openArray* {.magic: "openArray".}
  varargs* {.magic: "varargs".}
  set* {.magic: "set".}
  range* {.magic: "range".}
  UncheckedArray* {.magic: "uncheckedArray".}
  iterable* {.magic: "iterable".}
  Ordinal* {.magic: "ordinal".}

  float64* = float
  byte* = uint8
  BiggestInt* = int64
  BiggestUInt* = uint64
  BiggestFloat* = float64
  ByteAddress* = int
  cchar* = char
  cuchar* = char
  cschar* = int8
  cshort* = int16
  cushort* = uint16
  cint* = int32
  cuint* = uint32
  clong* = int
  culong* = uint
  clonglong* = int64
  culonglong* = uint64
  csize_t* = uint
  cfloat* = float32
  cdouble* = float64
  clongdouble* = float64
  csize* {.deprecated: "use csize_t".} = int
  cstringArray* = ptr UncheckedArray[cstring]
  TaintedString* {.deprecated: "use string".} = string

  SomeSignedInt* = int | int8 | int16 | int32 | int64
  SomeUnsignedInt* = uint | uint8 | uint16 | uint32 | uint64
  SomeInteger* = SomeSignedInt | SomeUnsignedInt
  SomeFloat* = float | float32
  SomeNumber* = SomeInteger | SomeFloat
  SomeOrdinal* = SomeInteger | bool | enum

  RootObj* {.inheritable.} = object
  RootRef* = ref RootObj
  JsRoot* {.importjs: "unknown", inheritable.} = ref object
  RootEffect* = object of RootObj
  TimeEffect* = object of RootEffect
  IOEffect* = object of RootEffect
  ReadIOEffect* = object of IOEffect
  WriteIOEffect* = object of IOEffect
  ExecIOEffect* = object of IOEffect

  NimNode* = ref object ## A piece of syntax. It exists only at compile time.
  ForLoopStmt* {.forLoop.} = object ## A macro with one parameter of this type receives whole `for` loops.
  Endianness* = enum littleEndian, bigEndian

template owned*(t: typedesc): typedesc = t

const
  false* = bool(0)
  true* = bool(1)
  off* = false
  on* = true
