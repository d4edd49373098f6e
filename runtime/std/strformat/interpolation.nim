## From a pattern to a concatenation. A standard specifier is read while transpiling, so only its steps are written.

proc aligned(text: NimNode; spec: StandardFormatSpecifier): NimNode =
  if spec.minimumWidth == 0: return text
  result = newCall(bindSym"alignString", text, newLit(spec.minimumWidth))
  if spec.align != '\0': result.add newLit(spec.align)
  if spec.fill != ' ': result.add newLit(spec.fill)

proc finished(numeral: NimNode; prefix: string; spec: StandardFormatSpecifier): NimNode =
  result = numeral
  if spec.sign != '-': result = newCall(bindSym"withSign", result, newLit(spec.sign))
  if spec.typ in {'A' .. 'Z'}: result = newCall(bindSym"upperAscii", result)
  if spec.padWithZero: return newCall(bindSym"withLead", result, newLit(prefix), newLit(spec.minimumWidth))
  if prefix != "": result = newCall(bindSym"withLead", result, newLit(prefix), newLit(0))
  result = aligned(result, spec)

macro integerText(value: typed; specifier: static string): string =
  let spec = integerSpecifier(specifier)
  let radix = radixOf(spec.typ)
  let numeral = if radix == 10: newCall(bindSym"$", value) else: newCall(bindSym"inBase", value, newLit(radix))
  finished(numeral, if spec.alternateForm: prefixOf(spec.typ) else: "", spec)

macro floatText(value: typed; specifier: static string): string =
  let spec = floatSpecifier(specifier)
  finished(newCall(bindSym"printFloat", value, newLit(styleOf(spec.typ)), newLit(spec.precision)), "", spec)

macro stringText(value: typed; specifier: static string): string =
  let spec = stringSpecifier(specifier)
  let shortened = newCall(bindSym"runeSubStr", value, newLit(0), newLit(spec.precision))
  aligned(if spec.precision < 0: value else: shortened, spec)

macro isStandard(call: typed): bool =
  ## Whether overloading chose one of this module's `formatValue`s, and not one of the program's.
  newLit(call.kind in nnkCallKinds and call[0].owner == bindSym"alignString".owner)

var probe: string

template piece(value: typed; specifier: static string): string =
  bind isStandard, integerText, floatText, stringText, probe
  mixin formatValue, `$`
  when (when compiles(formatValue(probe, value, specifier)): not isStandard(formatValue(probe, value, specifier))
        else: false):
    var text = ""
    formatValue(text, value, specifier)
    text
  elif specifier == "" or value is (char or cstring): $value
  elif value is SomeInteger: integerText(value, specifier)
  elif value is SomeFloat: floatText(value, specifier)
  else: stringText($value, specifier)

proc readExpression(pattern: string; position: var int; openChar, closeChar: char): tuple[code, label: string] =
  ## Reads up to the specifier or the end of the field. A trailing `=` makes the code its own label.
  var depth = 0
  var quote = '\0'
  while position < pattern.len:
    let c = pattern[position]
    let next = if position < pattern.high: pattern[position + 1] else: '\0'
    if c == '\\' and next in {openChar, closeChar, ':'}:
      result.code.add next
      position += 2
      continue
    if c == closeChar or (c == ':' and depth == 0): break
    if quote != '\0':
      if c == quote and pattern[position - 1] != '\\': quote = '\0'
    elif c == '"' or (c == '\'' and pattern[position - 1] notin {'0' .. '9'}): quote = c
    elif c == '(': inc depth
    elif c == ')': dec depth
    result.code.add c
    inc position
  let stop = result.code.startOfRun(blanks, result.code.len)
  if stop > 0 and result.code[stop - 1] == '=': result = (result.code.slice(0, stop - 1), result.code)

proc placeAt(tree, origin: NimNode) =
  tree.copyLineInfo origin
  for child in tree: child.placeAt origin

proc parsed(code, pattern: string; origin: NimNode): NimNode =
  try: result = parseExpr(code.slice(code.endOfRun(blanks, 0)))
  except ValueError as failure: error("could not parse `" & code & "` in `" & pattern & "`.\n" & failure.msg, origin)
  result.placeAt origin

macro interpolated(pattern: static string; openChar, closeChar: static char; origin: untyped): string =
  if ':' in {openChar, closeChar}: error("openChar and closeChar must not be ':'", origin)
  var parts: seq[NimNode]
  var text = ""
  var position = 0
  while position < pattern.len:
    let c = pattern[position]
    inc position
    if c notin {openChar, closeChar}: text.add c
    elif pattern.hasAt($c, position):
      text.add c
      inc position
    elif c != openChar: error("invalid format string: '" & c & "' instead of '" & c & c & "'", origin)
    else:
      let (code, label) = pattern.readExpression(position, openChar, closeChar)
      let stop = pattern.nextOf($closeChar, position)
      if stop == pattern.len: error("invalid format string: missing closing character '" & closeChar & "'", origin)
      if text & label != "": parts.add newLit(text & label)
      parts.add newCall(bindSym"piece", parsed(code, pattern, origin), newLit(pattern.slice(position + 1, stop)))
      parts[^1].copyLineInfo origin
      text = ""
      position = stop + 1
  if text != "" or parts.len == 0: parts.add newLit(text)
  result = parts[0]
  for part in parts[1 .. ^1]: result = newCall(bindSym"&", result, part)

template fmt*(pattern: static string; openChar: static char; closeChar: static char): string =
  interpolated(pattern, openChar, closeChar, pattern)

template fmt*(pattern: static string): untyped = interpolated(pattern, '{', '}', pattern)
template `&`*(pattern: string{lit}): string = interpolated(pattern, '{', '}', pattern)
