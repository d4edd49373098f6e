## The exception hierarchy. Its classes are the runtime's, so that separately built outputs share them.

type
  StackTraceEntry* = object
    procname*: cstring
    line*: int
    filename*: cstring
  Exception* {.runtime: "system".} = object of RootObj
    parent*: ref Exception
    name*: cstring
    msg*: string
  OSError* {.runtime: "system".} = object of CatchableError
    errorCode*: int32
  Defect* {.runtime: "system".} = object of Exception
  CatchableError* {.runtime: "system".} = object of Exception
  IOError* {.runtime: "system".} = object of CatchableError
  EOFError* {.runtime: "system".} = object of IOError
  LibraryError* {.runtime: "system".} = object of OSError
  ResourceExhaustedError* {.runtime: "system".} = object of CatchableError
  ValueError* {.runtime: "system".} = object of CatchableError
  KeyError* {.runtime: "system".} = object of ValueError
  ArithmeticDefect* {.runtime: "system".} = object of Defect
  DivByZeroDefect* {.runtime: "system".} = object of ArithmeticDefect
  OverflowDefect* {.runtime: "system".} = object of ArithmeticDefect
  AccessViolationDefect* {.runtime: "system".} = object of Defect
  AssertionDefect* {.runtime: "system".} = object of Defect
  OutOfMemDefect* {.runtime: "system".} = object of Defect
  IndexDefect* {.runtime: "system".} = object of Defect
  FieldDefect* {.runtime: "system".} = object of Defect
  RangeDefect* {.runtime: "system".} = object of Defect
  StackOverflowDefect* {.runtime: "system".} = object of Defect
  ReraiseDefect* {.runtime: "system".} = object of Defect
  ObjectAssignmentDefect* {.runtime: "system".} = object of Defect
  ObjectConversionDefect* {.runtime: "system".} = object of Defect
  FloatingPointDefect* {.runtime: "system".} = object of Defect
  DeadThreadDefect* {.runtime: "system".} = object of Defect
  NilAccessDefect* {.runtime: "system".} = object of Defect
  FloatInvalidOpDefect* {.runtime: "system".} = object of FloatingPointDefect
  FloatDivByZeroDefect* {.runtime: "system".} = object of FloatingPointDefect
  FloatOverflowDefect* {.runtime: "system".} = object of FloatingPointDefect
  FloatUnderflowDefect* {.runtime: "system".} = object of FloatingPointDefect
  FloatInexactDefect* {.runtime: "system".} = object of FloatingPointDefect

  ArithmeticError* {.deprecated: "use ArithmeticDefect".} = ArithmeticDefect
  DivByZeroError* {.deprecated: "use DivByZeroDefect".} = DivByZeroDefect
  OverflowError* {.deprecated: "use OverflowDefect".} = OverflowDefect
  AccessViolationError* {.deprecated: "use AccessViolationDefect".} = AccessViolationDefect
  AssertionError* {.deprecated: "use AssertionDefect".} = AssertionDefect
  OutOfMemError* {.deprecated: "use OutOfMemDefect".} = OutOfMemDefect
  IndexError* {.deprecated: "use IndexDefect".} = IndexDefect
  FieldError* {.deprecated: "use FieldDefect".} = FieldDefect
  RangeError* {.deprecated: "use RangeDefect".} = RangeDefect
  StackOverflowError* {.deprecated: "use StackOverflowDefect".} = StackOverflowDefect
  ReraiseError* {.deprecated: "use ReraiseDefect".} = ReraiseDefect
  ObjectAssignmentError* {.deprecated: "use ObjectAssignmentDefect".} = ObjectAssignmentDefect
  ObjectConversionError* {.deprecated: "use ObjectConversionDefect".} = ObjectConversionDefect
  FloatingPointError* {.deprecated: "use FloatingPointDefect".} = FloatingPointDefect
  DeadThreadError* {.deprecated: "use DeadThreadDefect".} = DeadThreadDefect
  NilAccessError* {.deprecated: "use NilAccessDefect".} = NilAccessDefect
  FloatInvalidOpError* {.deprecated: "use FloatInvalidOpDefect".} = FloatInvalidOpDefect
  FloatDivByZeroError* {.deprecated: "use FloatDivByZeroDefect".} = FloatDivByZeroDefect
  FloatOverflowError* {.deprecated: "use FloatOverflowDefect".} = FloatOverflowDefect
  FloatUnderflowError* {.deprecated: "use FloatUnderflowDefect".} = FloatUnderflowDefect
  FloatInexactError* {.deprecated: "use FloatInexactDefect".} = FloatInexactDefect

template newException*(exceptn: typedesc; message: string; parentException: ref Exception = nil): untyped =
  (ref exceptn)(msg: message, parent: parentException)

proc getCurrentException*(): ref Exception {.magic: "CurrentException".}
proc getCurrentExceptionMsg*(): string {.magic: "CurrentMessage".}
proc setCurrentException*(exc: ref Exception) {.runtime: "system".}
