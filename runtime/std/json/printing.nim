## Nodes as text.

func escapeJsonUnquoted*(s: string): string =
  var copied = 0
  for index, c in s:
    if c >= ' ' and c notin {'"', '\\'}: continue
    let short = "\"\\\b\f\n\r\t".find(c)
    let escape = if short >= 0: $"\"\\bfnrt"[short] elif c == '\v': "u000b" else: "u00" & toHex($c)
    result.add s.substr(copied, index - 1) & '\\' & escape
    copied = index + 1
  result.add s.substr(copied)

func escapeJson*(s: string): string = '"' & escapeJsonUnquoted(s) & '"'
func escapeJsonUnquoted*(s: string; result: var string) = result.add escapeJsonUnquoted(s)
func escapeJson*(s: string; result: var string) = result.add escapeJson(s)

func printed(node: JsonNode; lineStart, step, colon: string): string =
  ## `lineStart` is a line break with the node's indentation, which grows by `step`. Both are empty for compact text.
  case node.kind
  of JNull: "null"
  of JBool: $node.bval
  of JInt: $node.num
  of JFloat: $node.fnum
  of JString: (if node.isUnquoted: node.str else: escapeJson(node.str))
  of JArray:
    var parts = ""
    for each in node.elems:
      parts.add (if parts == "": "" else: ",") & lineStart & step & each.printed(lineStart & step, step, colon)
    if parts == "": "[]" else: '[' & parts & lineStart & ']'
  of JObject:
    var parts = ""
    for key, val in node.fields:
      parts.add (if parts == "": "" else: ",") & lineStart & step & escapeJson(key) & colon
      parts.add val.printed(lineStart & step, step, colon)
    if parts == "": "{}" else: '{' & parts & lineStart & '}'

func `$`*(node: JsonNode): string = node.printed("", "", ":")
func pretty*(node: JsonNode; indent = 2): string = node.printed("\n", spaces(indent), ": ")
func toUgly*(result: var string; node: JsonNode) = result.add $node
