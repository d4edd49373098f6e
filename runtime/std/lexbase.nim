## The buffer and line counting under a lexer. The buffer holds the whole input, so it is never refilled.

import std/streams
import std/private/bytestrings

const
  EndOfFile* = '\0'
  NewLines* = {'\n', '\r'}
  lookahead = 16 ## Lexers peek past the end of the text, which Nim's large buffer forgives.

type BaseLexer* = object of RootObj
  bufpos*: int
  buf*: string
  lineNumber*: int
  offsetBase*: int
  lineStart: int
  input: Stream

proc load(L: var BaseLexer; text: string) =
  L.buf = text & repeated($EndOfFile, lookahead)
  L.bufpos = if L.buf.hasAt("\xEF\xBB\xBF", 0): 3 else: 0
  L.lineStart = L.bufpos
  L.lineNumber = 1
  L.offsetBase = 0

proc open*(L: var BaseLexer; input: Stream; bufLen: int = 8192; refillChars: set[char] = NewLines) =
  L.input = input
  L.load input.readAll

proc close*(L: var BaseLexer) = L.input.close

proc handleLF*(L: var BaseLexer; pos: int): int =
  inc L.lineNumber
  L.lineStart = pos + 1
  L.lineStart

proc handleCR*(L: var BaseLexer; pos: int): int = L.handleLF(pos + ord(L.buf[pos + 1] == '\n'))
proc handleRefillChar*(L: var BaseLexer; pos: int): int = pos + 1
proc getColNumber*(L: BaseLexer; pos: int): int = abs(pos - L.lineStart)

proc getCurrentLine*(L: BaseLexer; marker: bool = true): string =
  result = L.buf.slice(L.lineStart, L.buf.nextOf(NewLines + {EndOfFile}, L.lineStart)) & '\n'
  if marker: result.add " ".repeated(L.getColNumber(L.bufpos)) & "^\n"
