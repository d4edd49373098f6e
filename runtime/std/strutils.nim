## Everyday work on strings of bytes: searching, splitting, layout, and numbers as text.

import std/private/[bytestrings, numerals]

include strutils/[characters, searching, splitting, editing, layout, integers, floats, substitution]
