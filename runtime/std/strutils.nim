## Everyday work on strings of bytes: searching, splitting, layout, and numbers as text.

import std/private/[bytestrings, numerals]
from std/unicode import toLower, toUpper

export toLower, toUpper

include strutils/[characters, searching, splitting, editing, layout, integers, floats, substitution]
