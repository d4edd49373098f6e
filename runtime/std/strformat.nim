## String interpolation: `fmt"{value:specifier}"` and `&"..."`.

import std/[macros, unicode]
import std/private/[bytestrings, numerals]

include strformat/[specifiers, interpolation]
