## JSON documents as trees of `JsonNode`: building, reading, printing, parsing, and conversion to Nim's types.

import std/[hashes, macros, options, parsejson, streams, strutils, tables, typetraits]
import std/private/numerals
from std/parsejson {.all.} import parserOf

export tables.`$`, strutils.nimIdentNormalize
export JsonParser, JsonEventKind, JsonError, JsonKindError, JsonParsingError, raiseParseErr, errorMsg, errorMsgExpected
export parsejson.open, parsejson.close, parsejson.next, parsejson.kind, parsejson.str, parsejson.getInt
export parsejson.getFloat, getLine, getColumn, getFilename

include json/[nodes, building, printing, parsing, unmarshalling]
