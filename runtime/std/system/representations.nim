## `repr`, which shows any value.

proc baseOf(T: typedesc): typedesc {.magic: "DistinctBase".}
proc unrangedOf(T: typedesc): typedesc {.magic: "RangeBase".}

proc reprByte(c: char): string =
  case c
  of '"', '\\': '\\' & c
  of ' ' .. '!', '#' .. '[', ']' .. '~': $c
  else: '\\' & $ord(c)

proc reprFields[T](x: T): string =
  mixin repr
  result = "("
  for label, value in labelled(x): result.add label & repr(value)
  result.add closing(T)

proc repr*[T](x: T): string =
  when T is typeof(nil): result = "nil"
  elif T is (string or cstring):
    result = "\""
    for c in x:
      if c == '\n': result.add "\\n\n" else: result.add reprByte(c)
    result.add '"'
  elif T is char: result = '\'' & (if x == '"': $x else: reprByte(x)) & '\''
  elif T is distinct: result = repr(baseOf(T)(x))
  elif T is range: result = repr(unrangedOf(T)(x))
  elif T is HSlice: result = repr(x.a) & " .. " & repr(x.b)
  elif T is (ref or ptr):
    if x.isNil: return "nil"
    when x[] is object: result = $T & reprFields(x[])
    else: result = (when T is ref: "ref " else: "ptr ") & repr(x[])
  elif T is (proc or iterator or pointer): result = if x.isNil: "nil" else: $T
  elif T is object: result = $T & reprFields(x)
  elif T is tuple: result = reprFields(x)
  elif T is (seq or array or set or openArray):
    result = when T is seq: "@[" elif T is set: "{" else: "["
    var separator = ""
    for each in x:
      result.add separator & repr(each)
      separator = ", "
    result.add(when T is set: '}' else: ']')
  else: result = $x

proc repr*(t: typedesc): string {.magic: "TypeName".}
proc repr*(x: NimNode): string {.runtime: "compiler.sourceOf".}
