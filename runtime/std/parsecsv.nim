## Reads comma-separated values, a row at a time.

import std/[lexbase, streams]
import std/private/bytestrings

type
  CsvRow* = seq[string]
  CsvParser* = object of BaseLexer
    row*: CsvRow
    headers*: seq[string]
    filename: string
    separator, quote, escape: char
    skipInitialSpace: bool
    rowCount: int
  CsvError* = object of IOError

proc fail(self: CsvParser; position: int; problem: string) {.noreturn.} =
  let place = self.filename & "(" & $self.lineNumber & ", " & $self.getColNumber(position) & ") "
  raise newException(CsvError, (if self.filename == "": "" else: place) & "Error: " & problem)

proc open*(self: var CsvParser; input: Stream; filename: string; separator = ','; quote = '"'; escape = '\0';
           skipInitialSpace = false) =
  lexbase.open(self, input)
  self.filename = filename
  self.separator = separator
  self.quote = quote
  self.escape = escape
  self.skipInitialSpace = skipInitialSpace

proc open*(self: var CsvParser; filename: string; separator = ','; quote = '"'; escape = '\0';
           skipInitialSpace = false) =
  let input = newFileStream(filename, fmRead)
  if input == nil: self.fail(0, "cannot open: " & filename)
  self.open(input, filename, separator, quote, escape, skipInitialSpace)

proc close*(self: var CsvParser) = lexbase.close(self)
proc processedRows*(self: var CsvParser): int = self.rowCount
proc current(self: CsvParser): char = self.buf[self.bufpos]

proc skipLineEnd(self: var CsvParser) =
  self.bufpos = if self.current == '\r': self.handleCR(self.bufpos) else: self.handleLF(self.bufpos)

proc skipEmptyLines(self: var CsvParser) =
  while self.current in NewLines: self.skipLineEnd

proc readQuoted(self: var CsvParser): string =
  inc self.bufpos
  while true:
    let c = self.current
    if c == EndOfFile: self.fail(self.bufpos, self.quote & " expected")
    if c in NewLines:
      self.skipLineEnd
      result.add '\n'
      continue
    inc self.bufpos
    if c == self.quote and (self.escape != '\0' or self.current != self.quote): return
    if c == self.quote or c == self.escape:
      result.add self.current
      inc self.bufpos
    else: result.add c

proc readField(self: var CsvParser): string =
  if self.skipInitialSpace: self.bufpos = self.buf.endOfRun({' ', '\t'}, self.bufpos)
  if self.quote != '\0' and self.current == self.quote: return self.readQuoted
  let start = self.bufpos
  while self.current != self.separator and self.current notin {'\n', '\r', EndOfFile}: inc self.bufpos
  self.buf.slice(start, self.bufpos)

proc readRow*(self: var CsvParser; columns = 0): bool =
  let start = self.bufpos
  self.row = @[]
  self.skipEmptyLines
  while self.current != EndOfFile:
    self.row.add self.readField
    if self.current != self.separator:
      if self.current notin {'\n', '\r', EndOfFile}: self.fail(self.bufpos, self.separator & " expected")
      self.skipEmptyLines
      break
    inc self.bufpos
  result = self.row.len > 0
  if result and columns > 0 and self.row.len != columns:
    self.fail(start + 1, $columns & " columns expected, but found " & $self.row.len & " columns")
  inc self.rowCount

proc readHeaderRow*(self: var CsvParser) =
  if self.readRow: self.headers = self.row

proc rowEntry*(self: var CsvParser; entry: string): var string =
  let column = self.headers.find(entry)
  if column < 0: raise newException(KeyError, "Entry `" & entry & "` doesn't exist")
  self.row[column]
