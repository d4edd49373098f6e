## Classes of ASCII characters, and letter case.

const
  Whitespace* = blanks
  Newlines* = {'\n', '\r'}
  Digits* = {'0' .. '9'}
  HexDigits* = Digits + {'a' .. 'f', 'A' .. 'F'}
  LowercaseLetters* = {'a' .. 'z'}
  UppercaseLetters* = {'A' .. 'Z'}
  Letters* = LowercaseLetters + UppercaseLetters
  IdentStartChars* = Letters + {'_'}
  IdentChars* = IdentStartChars + Digits
  PunctuationChars* = {'!' .. '~'} - Letters - Digits
  PrintableChars* = {'!' .. '~'} + Whitespace
  AllChars* = {low(char) .. high(char)}

func isDigit*(c: char): bool = c in {'0' .. '9'}
func isLowerAscii*(c: char): bool = c in {'a' .. 'z'}
func isUpperAscii*(c: char): bool = c in {'A' .. 'Z'}
func isAlphaAscii*(c: char): bool = c in {'a' .. 'z', 'A' .. 'Z'}
func isAlphaNumeric*(c: char): bool = c in {'a' .. 'z', 'A' .. 'Z', '0' .. '9'}
func isSpaceAscii*(c: char): bool = c in {' ', '\t' .. '\r'}

func allCharsInSet*(s: string; theSet: set[char]): bool = s.endOfRun(theSet, 0) == s.len
func isEmptyOrWhitespace*(s: string): bool = s.allCharsInSet(Whitespace)
func validIdentifier*(s: string): bool = s != "" and not s[0].isDigit and s.allCharsInSet(IdentChars)

func toLowerAscii*(c: char): char = (if c in {'A' .. 'Z'}: succ(c, 32) else: c)
func toUpperAscii*(c: char): char = (if c in {'a' .. 'z'}: pred(c, 32) else: c)
func toLowerAscii*(s: string): string = lowerAscii(s)
func toUpperAscii*(s: string): string = upperAscii(s)
func capitalizeAscii*(s: string): string = s.slice(0, 1).upperAscii & s.slice(1)

func normalize*(s: string): string = s.cutAt("_").joined("").lowerAscii
func nimIdentNormalize*(s: string): string = s.slice(0, 1) & s.slice(1).normalize

func firstDifference(a, b: string): int =
  for index in 0 ..< min(a.len, b.len):
    if a[index] != b[index]: return ord(a[index]) - ord(b[index])

func cmpIgnoreCase*(a, b: string): int =
  let difference = firstDifference(a.lowerAscii, b.lowerAscii)
  if difference == 0: a.len - b.len else: difference

func cmpIgnoreStyle*(a, b: string): int = firstDifference(a.normalize & '\0', b.normalize & '\0')
