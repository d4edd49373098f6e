## Options and arguments on a command line.

import std/cmdline
from std/os import quoteShellCommand

type
  CmdLineKind* = enum cmdEnd, cmdArgument, cmdLongOption, cmdShortOption
  OptParser* = object of RootObj
    kind*: CmdLineKind
    key*, val*: string
    words: seq[string]
    index: int
    letters: string # What is left of a group of short options.
    shortNoVal: set[char]
    longNoVal: seq[string]
    allowWhitespaceAfterColon: bool

proc initOptParser*(cmdline: seq[string]; shortNoVal: set[char] = {}; longNoVal: seq[string] = @[];
    allowWhitespaceAfterColon = true): OptParser =
  result = OptParser(words: cmdline, shortNoVal: shortNoVal, longNoVal: longNoVal,
    allowWhitespaceAfterColon: allowWhitespaceAfterColon)
  when nimvm: discard
  else:
    if cmdline.len == 0: result.words = commandLineParams()

proc initOptParser*(cmdline = ""; shortNoVal: set[char] = {}; longNoVal: seq[string] = @[];
    allowWhitespaceAfterColon = true): OptParser =
  initOptParser(parseCmdLine(cmdline), shortNoVal, longNoVal, allowWhitespaceAfterColon)

proc unindented(text: string): string {.importjs: "#.replace(/^[ \\t]+/, \"\")".}
proc nameLength(text: string): int {.importjs: "#.search(/[ \\t:=]|$$/)".}
proc startsValue(text: string): bool = text != "" and text[0] in {':', '='}

proc readShort(p: var OptParser) =
  p.kind = cmdShortOption
  p.key = p.letters.substr(0, 0)
  p.letters = p.letters.substr(1).unindented
  let takesValue = p.shortNoVal != {} and p.key != "" and p.key[0] notin p.shortNoVal
  if p.letters.startsValue: p.val = p.letters.substr(1).unindented
  elif takesValue: p.val = p.letters
  elif p.letters != "": return
  p.letters = ""
  inc p.index

proc readLong(p: var OptParser; word: string) =
  p.kind = cmdLongOption
  p.key = word.substr(0, word.nameLength - 1)
  let rest = word.substr(p.key.len).unindented
  inc p.index
  if rest.startsValue: p.val = rest.substr(1).unindented
  let valueFollows =
    if rest.startsValue: p.val == "" and p.allowWhitespaceAfterColon
    else: p.longNoVal.len > 0 and p.key notin p.longNoVal
  if valueFollows and p.index < p.words.len:
    p.val = p.words[p.index]
    inc p.index

proc next*(p: var OptParser) =
  if p.index >= p.words.len:
    p.kind = cmdEnd
    return
  let word = p.words[p.index].unindented
  p.val = ""
  if p.letters != "":
    p.readShort
  elif word.substr(0, 1) == "--":
    p.readLong word.substr(2)
  elif word.substr(0, 0) == "-":
    p.letters = word.substr(1)
    p.readShort
  else:
    p.kind = cmdArgument
    p.key = p.words[p.index]
    inc p.index

proc remainingArgs*(p: OptParser): seq[string] = p.words[p.index .. ^1]
proc cmdLineRest*(p: OptParser): string = quoteShellCommand(p.remainingArgs)

iterator getopt*(p: var OptParser): tuple[kind: CmdLineKind, key, val: string] =
  p.index = 0
  p.letters = ""
  while true:
    p.next
    if p.kind == cmdEnd: break
    yield (p.kind, p.key, p.val)

iterator getopt*(cmdline: seq[string] = @[]; shortNoVal: set[char] = {};
    longNoVal: seq[string] = @[]): tuple[kind: CmdLineKind, key, val: string] =
  var parser = initOptParser(cmdline, shortNoVal, longNoVal)
  for each in parser.getopt: yield each
