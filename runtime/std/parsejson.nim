## JSON as a stream of tokens or of events. It allows comments and a comma after the last element.

import std/[lexbase, streams, strutils, unicode]
import std/private/[bytestrings, numerals]
from std/lexbase {.all.} import load

type
  JsonEventKind* = enum
    jsonError, jsonEof, jsonString, jsonInt, jsonFloat, jsonTrue, jsonFalse, jsonNull, jsonObjectStart, jsonObjectEnd,
    jsonArrayStart, jsonArrayEnd
  JsonKindError* = object of ValueError
  TokKind* = enum
    tkError, tkEof, tkString, tkInt, tkFloat, tkTrue, tkFalse, tkNull, tkCurlyLe, tkCurlyRi, tkBracketLe, tkBracketRi,
    tkColon, tkComma
  JsonParsingError* = object of ValueError
  JsonError* = enum
    errNone, errInvalidToken, errStringExpected, errColonExpected, errCommaExpected, errBracketRiExpected,
    errCurlyRiExpected, errQuoteExpected, errEOC_Expected, errEofExpected, errExprExpected
  Awaited = enum document, documentEnd, element, elementEnd, key, keyEnd, member, memberEnd
  JsonParser* = object of BaseLexer
    a*: string
    tok*: TokKind
    event: JsonEventKind
    problem: JsonError
    awaited: seq[Awaited] ## One for the document, and one for each open array or object.
    filename: string
    keepsEscapes: bool

const errorMessages*: array[JsonError, string] = [
  "no error", "invalid token", "string expected", "':' expected", "',' expected", "']' expected", "'}' expected",
  "'\"' or \"'\" expected", "'*/' expected", "EOF expected", "expression expected"]

proc open*(my: var JsonParser; input: Stream; filename: string; rawStringLiterals = false) =
  lexbase.open(my, input)
  my.a = ""
  my.event = jsonError
  my.awaited = @[document]
  my.filename = filename
  my.keepsEscapes = rawStringLiterals

proc parserOf(text: string): JsonParser =
  ## For the tokens of a string, without the code of streams.
  result.filename = "input"
  result.load text

proc close*(my: var JsonParser) = lexbase.close(my)
proc kind*(my: JsonParser): JsonEventKind = my.event
proc str*(my: JsonParser): string = my.a
proc getInt*(my: JsonParser): BiggestInt = parseBiggestInt(my.a)
proc getFloat*(my: JsonParser): float = parseFloat(my.a)
proc getLine*(my: JsonParser): int = my.lineNumber
proc getColumn*(my: JsonParser): int = my.getColNumber(my.bufpos)
proc getFilename*(my: JsonParser): string = my.filename

proc located(my: JsonParser; message: string): string =
  my.filename & "(" & $my.getLine & ", " & $my.getColumn & ") Error: " & message

proc errorMsg*(my: JsonParser): string = my.located(errorMessages[my.problem])
proc errorMsgExpected*(my: JsonParser; e: string): string = my.located(e & " expected")
proc raiseParseErr*(p: JsonParser; msg: string) {.noreturn.} =
  raise newException(JsonParsingError, p.errorMsgExpected(msg))

proc readCodeUnit(text: string; position: var int): int =
  for _ in 1 .. 4:
    if position >= text.len or digitValue(text[position]) > 15: return -1
    result = result * 16 + digitValue(text[position])
    inc position

proc parseEscapedUTF16*(buf: cstring; pos: var int): int = readCodeUnit($buf, pos)

proc readCodePoint(text: string; position: var int): int =
  result = text.readCodeUnit(position)
  if result notin 0xD800 .. 0xDBFF: return
  if not text.hasAt("\\u", position): return -1
  position += 2
  let second = text.readCodeUnit(position)
  result = if second in 0xDC00 .. 0xDFFF: 0x10000 + (result - 0xD800) * 0x400 + second - 0xDC00 else: -1

proc step(my: var JsonParser) =
  my.bufpos = case my.buf[my.bufpos]
    of '\n': my.handleLF(my.bufpos)
    of '\r': my.handleCR(my.bufpos)
    else: my.bufpos + 1

proc readEscape(my: var JsonParser) =
  let start = my.bufpos
  let simple = "\\\"'/bfnrtv".find(my.buf[start + 1])
  var position = start + 2
  var meaning = "\\"
  if simple >= 0: meaning = $"\\\"'/\b\f\n\r\t\v"[simple]
  elif my.buf[start + 1] != 'u': dec position
  else:
    let point = my.buf.readCodePoint(position)
    if point < 0: my.problem = errInvalidToken else: meaning = Rune(point).toUTF8
  my.a.add(if my.keepsEscapes: my.buf.slice(start, position) else: meaning)
  my.bufpos = position

proc readString(my: var JsonParser): TokKind =
  inc my.bufpos
  my.problem = errNone
  while my.problem == errNone:
    let start = my.bufpos
    while my.buf[my.bufpos] notin {'"', '\\', '\n', '\r', EndOfFile}: inc my.bufpos
    my.a.add my.buf.slice(start, my.bufpos)
    let c = my.buf[my.bufpos]
    if c == EndOfFile: my.problem = errQuoteExpected
    elif c == '\\': my.readEscape
    else:
      my.step
      if c != '"': my.a.add c
      else:
        if my.keepsEscapes: my.a = '"' & my.a & '"'
        return tkString
  tkError

proc readNumber(my: var JsonParser): TokKind =
  let start = my.bufpos + ord(my.buf[my.bufpos] == '-')
  let whole = my.buf.endOfRun(Digits, start)
  var stop = if my.buf[whole] == '.': my.buf.endOfRun(Digits, whole + 1) else: whole
  if my.buf[stop] in {'e', 'E'}: stop = my.buf.endOfRun(Digits, stop + 1 + ord(my.buf[stop + 1] in {'+', '-'}))
  my.a = my.buf.slice(my.bufpos, start) & (if my.buf[start] == '.': "0" else: "") & my.buf.slice(start, stop)
  my.bufpos = stop
  if stop == whole: tkInt else: tkFloat

proc readWord(my: var JsonParser): TokKind =
  my.a = my.buf.slice(my.bufpos, my.buf.endOfRun(IdentChars, my.bufpos))
  my.bufpos += my.a.len
  if my.a == "true": tkTrue elif my.a == "false": tkFalse elif my.a == "null": tkNull else: tkError

proc skipBlanks(my: var JsonParser) =
  while true:
    let c = my.buf[my.bufpos]
    if c in {' ', '\t', '\n', '\r'}: my.step
    elif c != '/': break
    elif my.buf.hasAt("//", my.bufpos): my.bufpos = my.buf.nextOf({'\n', '\r', EndOfFile}, my.bufpos)
    elif my.buf.hasAt("/*", my.bufpos):
      my.bufpos += 2
      while my.buf[my.bufpos] != EndOfFile and not my.buf.hasAt("*/", my.bufpos): my.step
      if my.buf[my.bufpos] == EndOfFile: my.problem = errEOC_Expected else: my.bufpos += 2
    else: break

proc getTok*(my: var JsonParser): TokKind =
  my.a = ""
  my.skipBlanks
  let c = my.buf[my.bufpos]
  result = case c
    of EndOfFile: tkEof
    of '"': my.readString
    of '-', '.', '0' .. '9': my.readNumber
    of 'a' .. 'z', 'A' .. 'Z', '_': my.readWord
    else:
      inc my.bufpos
      let mark = "{}[]:,".find(c)
      if mark < 0: tkError else: succ(tkCurlyLe, mark)
  my.tok = result

proc eat*(p: var JsonParser; tok: TokKind) =
  const names: array[TokKind, string] = [
    "invalid token", "EOF", "string literal", "int literal", "float literal", "true", "false", "null", "{", "}", "[",
    "]", ":", ","]
  if p.tok != tok: p.raiseParseErr(names[tok])
  discard p.getTok

proc next*(my: var JsonParser) =
  const complaints: array[Awaited, JsonError] = [
    errEofExpected, errEofExpected, errBracketRiExpected, errBracketRiExpected, errCurlyRiExpected, errColonExpected,
    errExprExpected, errCurlyRiExpected]
  let token = my.getTok
  let awaited = my.awaited[^1]
  if (token == tkComma and awaited in {elementEnd, memberEnd}) or (token == tkColon and awaited == keyEnd):
    my.awaited[^1] = if awaited == elementEnd: element elif awaited == memberEnd: key else: member
    my.next
    return
  # The events are in the order of the tokens that cause them.
  my.event = JsonEventKind(min(ord(token), ord(jsonArrayEnd)))
  if token in {tkString .. tkCurlyLe, tkBracketLe} and awaited in {document, element, key, member}:
    # As in Nim, another document may follow an array or object.
    if awaited != document or token < tkCurlyLe: my.awaited[^1] = succ(awaited)
    if token == tkCurlyLe: my.awaited.add key
    if token == tkBracketLe: my.awaited.add element
  elif (token == tkBracketRi and awaited in {element, elementEnd}) or
       (token == tkCurlyRi and awaited in {key, memberEnd}):
    discard my.awaited.pop
  elif token != tkEof or awaited > documentEnd:
    my.event = jsonError
    my.problem = complaints[awaited]
