## Matching the start of a string against a pattern: `scanf`, `scanTuple` and `scanp`.

import std/[macros, parseutils]
import std/private/bytestrings

include strscans/[scanf, scanp]
