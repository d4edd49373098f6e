## UTF-8 text as code points. Letters and their cases follow the Unicode version of the JavaScript engine.

import std/private/bytestrings

type Rune* = distinct int32

func `==`*(a, b: Rune): bool = int32(a) == int32(b)
func `<%`*(a, b: Rune): bool = int32(a) <% int32(b)
func `<=%`*(a, b: Rune): bool = int32(a) <=% int32(b)

include unicode/[encoding, letters, words, charruns]
