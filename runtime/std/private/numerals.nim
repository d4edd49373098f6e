## Reading and writing the digits of numbers.

import std/private/bytestrings

{.push overflowChecks: off.} # Positions in a string come nowhere near the limit of `int`.

func floatLength*(text: string; start: int): int {.runtime: "text".}
func floatValue*(numeral: string): float {.runtime: "text".}
func printFloat*(value: float; style: string; precision: int): string {.runtime: "text".}
func inRadix*(x: uint64; radix: int): string {.importjs: "#.toString(#)".}
func unbounded(numeral: string): int64 {.importjs: "BigInt(#)".}
func unboundedUnsigned(numeral: string): uint64 {.importjs: "BigInt(#)".}

func digitValue*(c: char): int =
  ## 16 for what is not a hexadecimal digit.
  case c
  of '0' .. '9': ord(c) - ord('0')
  of 'a' .. 'f': ord(c) - ord('a') + 10
  of 'A' .. 'F': ord(c) - ord('A') + 10
  else: 16

func integerLength*(s: string; start: int): int =
  ## The length of the decimal integer at `start`, with its sign and underscores, or 0.
  var stop = start
  if stop < s.len and s[stop] in {'+', '-'}: inc stop
  if stop >= s.len or s[stop] notin {'0' .. '9'}: return 0
  while stop < s.len and s[stop] in {'0' .. '9', '_'}: inc stop
  stop - start

func outOfRange() {.noreturn.} = raise newException(ValueError, "Parsed integer outside of valid range")

func int64Value*(numeral: string): int64 =
  result = unbounded(numeral.cutAt("_").joined(""))
  if result < low(int64) or result > high(int64): outOfRange()

func uint64Value*(numeral: string): uint64 =
  result = unboundedUnsigned(numeral.cutAt("_").joined(""))
  if numeral[0] == '-' or result > high(uint64): outOfRange()

func intValue*(numeral: string): int =
  if numeral.len > 15: return int(int64Value(numeral))
  for c in numeral:
    if c in {'0' .. '9'}: result = result * 10 + ord(c) - ord('0')
  if numeral[0] == '-': result = -result

func readBits*(s: string; radix, start, maxLen: int): tuple[bits: uint64, length: int] =
  ## The low 64 bits of a binary, octal or hexadecimal numeral, which may have a prefix.
  let stop = if maxLen == 0: s.len else: min(s.len, start + maxLen)
  let prefix = if radix == 2: "0b" elif radix == 8: "0o" else: "0x"
  var position = start
  if start + 1 < stop and s.slice(start, start + 2).lowerAscii == prefix: position += 2
  elif radix == 16 and s.hasAt("#", start): inc position
  var found = false
  while position < stop and (s[position] == '_' or digitValue(s[position]) < radix):
    if s[position] != '_':
      result.bits = result.bits * uint64(radix) + uint64(digitValue(s[position]))
      found = true
    inc position
  if found: result.length = position - start

{.pop.}
