## What a standard specifier, `[[fill]align][sign][#][0][width][.precision][type]`, does to a value.

type StandardFormatSpecifier* = object
  fill*, align*: char
  sign*: char
  alternateForm*: bool
  padWithZero*: bool
  minimumWidth*, precision*: int
  typ*: char
  endPosition*: int

func parseStandardFormatSpecifier*(s: string; start = 0; ignoreUnknownSuffix = false): StandardFormatSpecifier =
  const alignments = {'<', '>', '^'}
  result = StandardFormatSpecifier(fill: ' ', sign: '-', precision: -1)
  var position = start
  template take(chars: set[char]; field: untyped) =
    if position < s.len and s[position] in chars:
      result.field = when result.field is bool: true else: s[position]
      inc position
  template takeNumber(field: untyped) =
    let stop = s.endOfRun({'0' .. '9'}, position)
    if stop > position: result.field = intValue(s.slice(position, stop))
    position = stop

  if position + 1 < s.len and s[position + 1] in alignments:
    result.fill = s[position]
    inc position
  take alignments, align
  take {'+', '-', ' '}, sign
  take {'#'}, alternateForm
  if position + 1 < s.len and s[position + 1] in {'0' .. '9'}: take {'0'}, padWithZero
  takeNumber minimumWidth
  if s.hasAt(".", position):
    inc position
    result.precision = 0
    takeNumber precision
  take {'a' .. 'z', 'A' .. 'Z'}, typ
  result.endPosition = position
  if position != s.len and not ignoreUnknownSuffix:
    raise newException(ValueError, "invalid format string, cannot parse: " & s.slice(position))

func alignString*(s: string; minimumWidth: int; align = '\0'; fill = ' '): string =
  let missing = max(minimumWidth - (if s.validateUtf8 < 0: s.runeLen else: s.len), 0)
  let before = if align == '^': missing div 2 elif align in {'<', '\0'}: 0 else: missing
  repeated($fill, before) & s & repeated($fill, missing - before)

func requireType(typ: char; allowed, expectation: string) =
  if typ != '\0' and typ notin allowed:
    raise newException(ValueError, "invalid type in format string for " & expectation & typ)

func integerSpecifier(specifier: string): StandardFormatSpecifier =
  result = parseStandardFormatSpecifier(specifier)
  requireType(result.typ, "xXbod", "number, expected one  of 'x', 'X', 'b', 'd', 'o' but got: ")
  if result.align == '\0': result.align = '>'

func floatSpecifier(specifier: string): StandardFormatSpecifier =
  result = parseStandardFormatSpecifier(specifier)
  requireType(result.typ, "eEfFgG", "number, expected one  of 'e', 'E', 'f', 'F', 'g', 'G' but got: ")
  if result.align == '\0': result.align = '>'

func stringSpecifier(specifier: string): StandardFormatSpecifier =
  result = parseStandardFormatSpecifier(specifier)
  requireType(result.typ, "s", "string, expected 's', but got ")

func inBase[T: SomeInteger](value: T; radix: int): string {.importjs: "#.toString(#)".}
func radixOf(typ: char): int = (if typ in {'x', 'X'}: 16 elif typ == 'o': 8 elif typ == 'b': 2 else: 10)
func prefixOf(typ: char): string = (if radixOf(typ) == 10: "" else: lowerAscii('0' & typ))
func styleOf(typ: char): string = (if typ == '\0': "g" else: lowerAscii($typ))

func withSign(numeral: string; sign: char): string = (if numeral.hasAt("-", 0): numeral else: sign & numeral)

func withLead(numeral, prefix: string; width: int): string =
  ## Puts a prefix between the sign and the digits, and after it the zeros that fill `width`.
  let digits = ord(numeral[0] in {'+', '-', ' '})
  numeral.slice(0, digits) & prefix & numeral.slice(digits).padStart(width - digits - prefix.len, "0")

func finished(numeral, prefix: string; spec: StandardFormatSpecifier): string =
  let signed = if spec.sign == '-': numeral else: numeral.withSign(spec.sign)
  let cased = if spec.typ in {'A' .. 'Z'}: signed.upperAscii else: signed
  let padded = cased.withLead(prefix, if spec.padWithZero: spec.minimumWidth else: 0)
  padded.alignString(spec.minimumWidth, spec.align, spec.fill)

func formatValue*[T: SomeInteger](result: var string; value: T; specifier: string) =
  let spec = integerSpecifier(specifier)
  result.add finished(value.inBase(radixOf(spec.typ)), if spec.alternateForm: prefixOf(spec.typ) else: "", spec)

func formatValue*(result: var string; value: SomeFloat; specifier: string) =
  let spec = floatSpecifier(specifier)
  result.add(if specifier == "": $value else: finished(printFloat(value, styleOf(spec.typ), spec.precision), "", spec))

func formatValue*(result: var string; value: string; specifier: string) =
  let spec = stringSpecifier(specifier)
  let shown = if spec.precision < 0: value else: value.runeSubStr(0, spec.precision)
  result.add shown.alignString(spec.minimumWidth, spec.align, spec.fill)
