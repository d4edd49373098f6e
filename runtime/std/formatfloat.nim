## Floats as text.

export system.`$`, system.addFloat

proc printFloat(value: float; style: string; precision: int): string {.runtime: "text".}

proc addFloatRoundtrip*(result: var string; x: float | float32) = result.add $x

proc addFloatSprintf*(result: var string; x: float) =
  var text = printFloat(x, "g", 16)
  var exponent = text.find('e')
  if exponent < 0: exponent = text.len
  var last = exponent - 1
  while text[last] == '0': dec last
  if text[last] == '.': last += (if exponent < text.len: -1 else: 1)
  result.add(if last == exponent: text & '0' else: text[0 .. last] & text.substr(exponent))

proc fill(buf: var array[65, char]; text: string): int =
  for index, c in text & '\0': buf[index] = c
  text.len

proc writeFloatToBufferRoundtrip*(buf: var array[65, char]; value: BiggestFloat): int = buf.fill($value)
proc writeFloatToBufferRoundtrip*(buf: var array[65, char]; value: float32): int = buf.fill($value)
proc writeFloatToBuffer*(buf: var array[65, char]; value: BiggestFloat | float32): int = buf.fill($value)

proc writeFloatToBufferSprintf*(buf: var array[65, char]; value: BiggestFloat): int =
  var text = ""
  text.addFloatSprintf value
  buf.fill text
