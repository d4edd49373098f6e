## Nodes from text.

const deepestNesting = 1000

func numberNode(text: string; isInteger: bool): JsonNode =
  try: (if isInteger: newJInt(parseBiggestInt(text)) else: newJFloat(parseFloat(text)))
  except ValueError: newJNumeral(text)

proc readNode(parser: var JsonParser; rawIntegers, rawFloats: bool; depth = 0): JsonNode =
  case parser.tok
  of tkNull: result = newJNull()
  of tkTrue, tkFalse: result = newJBool(parser.tok == tkTrue)
  of tkString: result = newJString(parser.a)
  of tkInt: result = if rawIntegers: newJNumeral(parser.a) else: numberNode(parser.a, true)
  of tkFloat: result = if rawFloats: newJNumeral(parser.a) else: numberNode(parser.a, false)
  of tkBracketLe:
    if depth > deepestNesting: parser.raiseParseErr("]")
    result = newJArray()
    while parser.getTok != tkBracketRi:
      result.elems.add parser.readNode(rawIntegers, rawFloats, depth + 1)
      if parser.tok != tkComma: break
    if parser.tok != tkBracketRi: parser.raiseParseErr("]")
  of tkCurlyLe:
    if depth > deepestNesting: parser.raiseParseErr("}")
    result = newJObject()
    while parser.getTok != tkCurlyRi:
      if parser.tok != tkString: parser.raiseParseErr("string literal as key")
      let key = parser.a
      discard parser.getTok
      parser.eat tkColon
      result.fields[key] = parser.readNode(rawIntegers, rawFloats, depth + 1)
      if parser.tok != tkComma: break
    if parser.tok != tkCurlyRi: parser.raiseParseErr("}")
  else: parser.raiseParseErr("{")
  discard parser.getTok

proc readDocument(parser: var JsonParser; rawIntegers, rawFloats: bool): JsonNode =
  discard parser.getTok
  result = parser.readNode(rawIntegers, rawFloats)
  parser.eat tkEof

iterator parseJsonFragments*(s: Stream; filename: string = ""; rawIntegers = false; rawFloats = false): JsonNode =
  var parser: JsonParser
  parser.open(s, filename)
  defer: parser.close
  discard parser.getTok
  while parser.tok != tkEof: yield parser.readNode(rawIntegers, rawFloats)

proc parseJson*(s: Stream; filename: string = ""; rawIntegers = false; rawFloats = false): JsonNode =
  var parser: JsonParser
  parser.open(s, filename)
  defer: parser.close
  parser.readDocument(rawIntegers, rawFloats)

proc parseJson*(buffer: string; rawIntegers = false; rawFloats = false): JsonNode =
  var parser = parserOf(buffer)
  parser.readDocument(rawIntegers, rawFloats)

proc parseFile*(filename: string): JsonNode =
  let input = newFileStream(filename, fmRead)
  if input == nil: raise newException(IOError, "cannot read from file: " & filename)
  parseJson(input, filename)
