## UTF-16 strings, which are kept in a seq here.

type
  Utf16Char* = distinct int16
  WideCString* = ref object
    units: seq[Utf16Char]
  WideCStringObj* = WideCString

proc unitsOf(text: cstring): seq[int32] {.importjs: "#.split(\"\").map((unit) => unit.charCodeAt(0))".}
proc character(point: int): cstring {.importjs: "String.fromCodePoint(#)".}

proc `[]`*(a: WideCString; idx: int): Utf16Char = a.units[idx]
proc `[]=`*(a: WideCString; idx: int; val: Utf16Char) = a.units[idx] = val
proc unitAt(w: WideCString; index: int): int = int(cast[uint16](w.units[index]))

proc len*(w: WideCString): int =
  while w.unitAt(result) != 0: inc result

proc newWideCString*(size: int): WideCStringObj = WideCString(units: newSeq[Utf16Char](size + 1))

proc newWideCString*(s: cstring): WideCStringObj =
  if s.isNil: return nil
  result = WideCString()
  for unit in unitsOf(s) & 0'i32: result.units.add cast[Utf16Char](unit)

proc newWideCString*(s: string): WideCStringObj = newWideCString(cstring(s))
proc newWideCString*(source: cstring; L: int): WideCStringObj = newWideCString(substr($source, 0, L - 1))

proc `$`*(w: WideCString; estimate: int; replacement = 0xFFFD): string =
  var index = 0
  while w.unitAt(index) != 0:
    var point = w.unitAt(index)
    inc index
    if point in 0xD800 .. 0xDBFF and w.unitAt(index) in 0xDC00 .. 0xDFFF:
      point = 0x10000 + (point - 0xD800) * 0x400 + w.unitAt(index) - 0xDC00
      inc index
    result.add character(if point in 0xD800 .. 0xDFFF: replacement else: point)

proc `$`*(s: WideCString): string = `$`(s, 0)
