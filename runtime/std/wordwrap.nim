## Breaks text into lines of a given width.

import std/strutils
from std/unicode import graphemeLen

func graphemes(word: string): seq[string] =
  var position = 0
  while position < word.len:
    result.add word.substr(position, position + word.graphemeLen(position) - 1)
    position += result[^1].len

func wrapWords*(s: string; maxLineWidth = 80; splitLongWords = true; seps: set[char] = Whitespace;
                newLine = "\n"): string =
  var room = maxLineWidth
  var gap = ""
  for token, isSep in s.tokenize(seps):
    if isSep:
      gap = token.replace("\r").replace("\n")
      if gap == "": gap = " "
      room -= gap.graphemes.len
      continue
    let letters = token.graphemes
    if letters.len <= room:
      result.add gap & token
      room -= letters.len
    elif splitLongWords and letters.len > maxLineWidth:
      for letter in letters:
        if room <= 0:
          result.add newLine
          room = maxLineWidth
        result.add letter
        dec room
    else:
      result.add newLine & token
      room = maxLineWidth - letters.len
    gap = ""
