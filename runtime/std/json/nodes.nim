## The tree, and access to its parts.

type
  JsonNodeKind* = enum JNull, JBool, JInt, JFloat, JString, JObject, JArray
  JsonNode* = ref JsonNodeObj
  JsonNodeObj* = object
    isUnquoted: bool ## The string holds a number that was kept as it was written.
    case kind*: JsonNodeKind
    of JNull: discard
    of JBool: bval*: bool
    of JInt: num*: BiggestInt
    of JFloat: fnum*: float
    of JString: str*: string
    of JObject: fields*: OrderedTable[string, JsonNode]
    of JArray: elems*: seq[JsonNode]

func newJNull*(): JsonNode = JsonNode(kind: JNull)
func newJBool*(b: bool): JsonNode = JsonNode(kind: JBool, bval: b)
func newJInt*(n: BiggestInt): JsonNode = JsonNode(kind: JInt, num: n)
func newJFloat*(n: float): JsonNode = JsonNode(kind: JFloat, fnum: n)
func newJString*(s: string): JsonNode = JsonNode(kind: JString, str: s)
func newJObject*(): JsonNode = JsonNode(kind: JObject)
func newJArray*(): JsonNode = JsonNode(kind: JArray)
func newJNumeral(text: string): JsonNode = JsonNode(kind: JString, str: text, isUnquoted: true)

func holds(node: JsonNode; kind: JsonNodeKind): bool = not node.isNil and node.kind == kind

func getBool*(n: JsonNode; default: bool = false): bool = (if n.holds(JBool): n.bval else: default)
func getInt*(n: JsonNode; default: int = 0): int = (if n.holds(JInt): int(n.num) else: default)
func getBiggestInt*(n: JsonNode; default: BiggestInt = 0): BiggestInt = (if n.holds(JInt): n.num else: default)
func getStr*(n: JsonNode; default: string = ""): string = (if n.holds(JString): n.str else: default)
func getElems*(n: JsonNode; default: seq[JsonNode] = @[]): seq[JsonNode] = (if n.holds(JArray): n.elems else: default)

func getFloat*(n: JsonNode; default: float = 0.0): float =
  if n.holds(JFloat): n.fnum elif n.holds(JInt): float(n.num) else: default

func getFields*(n: JsonNode; default = initOrderedTable[string, JsonNode]()): OrderedTable[string, JsonNode] =
  if n.holds(JObject): n.fields else: default

func len*(n: JsonNode): int = (if n.kind == JArray: n.elems.len elif n.kind == JObject: n.fields.len else: 0)

template require(node: JsonNode; wanted: JsonNodeKind) =
  # Not `assert`, whose message would name this file.
  when compileOption("assertions"):
    if not node.holds(wanted): wrongKind(node, wanted)

func wrongKind(node: JsonNode; wanted: JsonNodeKind) {.noreturn.} =
  raiseAssert "expected a JsonNode of kind " & $wanted & ", but got " & (if node.isNil: "nil" else: $node.kind)

func `[]`*(node: JsonNode; name: string): JsonNode =
  node.require JObject
  node.fields[name]

func `[]`*(node: JsonNode; index: int): JsonNode =
  node.require JArray
  node.elems[index]

func `[]`*(node: JsonNode; index: BackwardsIndex): JsonNode = node[node.len - int(index)]

func `[]`*[U, V](a: JsonNode; x: HSlice[U, V]): JsonNode =
  a.require JArray
  JsonNode(kind: JArray, elems: a.elems[x])

func `[]=`*(obj: JsonNode; key: string; val: JsonNode) =
  obj.require JObject
  obj.fields[key] = val

func add*(obj: JsonNode; key: string; val: JsonNode) = obj[key] = val

func add*(father, child: JsonNode) =
  father.require JArray
  father.elems.add child

func hasKey*(node: JsonNode; key: string): bool =
  node.require JObject
  key in node.fields

func contains*(node: JsonNode; key: string): bool = node.hasKey(key)

func delete*(obj: JsonNode; key: string) =
  if not obj.hasKey(key): raise newException(KeyError, "key not in object")
  obj.fields.del key

func getOrDefault*(node: JsonNode; key: string): JsonNode =
  if node.holds(JObject): node.fields.getOrDefault(key) else: nil

func `{}`*(node: JsonNode; key: string): JsonNode = node.getOrDefault(key)

func `{}`*(node: JsonNode; keys: varargs[string]): JsonNode =
  result = node
  for key in keys: result = result.getOrDefault(key)

func `{}`*(node: JsonNode; index: varargs[int]): JsonNode =
  result = node
  for each in index: result = if result.holds(JArray) and each < result.len: result.elems[each] else: nil

func `{}=`*(node: JsonNode; keys: varargs[string]; value: JsonNode) =
  var parent = node
  for index in 0 ..< keys.high:
    if not parent.hasKey(keys[index]): parent[keys[index]] = newJObject()
    parent = parent[keys[index]]
  parent[keys[^1]] = value

iterator items*(node: JsonNode): JsonNode =
  node.require JArray
  for each in node.elems: yield each

iterator mitems*(node: var JsonNode): var JsonNode =
  node.require JArray
  for each in node.elems.mitems: yield each

iterator keys*(node: JsonNode): string =
  node.require JObject
  for key in node.fields.keys: yield key

iterator pairs*(node: JsonNode): tuple[key: string, val: JsonNode] =
  node.require JObject
  for key, val in node.fields: yield (key, val)

iterator mpairs*(node: var JsonNode): tuple[key: string, val: var JsonNode] =
  node.require JObject
  for key, val in node.fields.mpairs: yield (key, val)

func `==`*(a, b: JsonNode): bool =
  if a.isNil or b.isNil: return a.isNil and b.isNil
  if a.kind != b.kind or a.len != b.len: return false
  case a.kind
  of JNull: true
  of JBool: a.bval == b.bval
  of JInt: a.num == b.num
  of JFloat: a.fnum == b.fnum
  of JString: a.str == b.str
  of JArray: a.elems == b.elems
  of JObject:
    for key, val in a.fields:
      if key notin b.fields or val != b.fields[key]: return false
    true

func contains*(node: JsonNode; val: JsonNode): bool =
  node.require JArray
  val in node.elems

func hash*(n: JsonNode): Hash

func hash*(n: OrderedTable[string, JsonNode]): Hash =
  for key, val in n: result = result xor (hash(key) !& hash(val))
  result = !$result

func hash*(n: JsonNode): Hash =
  case n.kind
  of JNull: 0
  of JBool: hash(ord(n.bval))
  of JInt: hash(n.num)
  of JFloat: hash(n.fnum)
  of JString: hash(n.str)
  of JArray: hash(n.elems)
  of JObject: hash(n.fields)

func copy*(p: JsonNode): JsonNode =
  if p.isNil: return nil
  case p.kind
  of JNull: result = newJNull()
  of JBool: result = newJBool(p.bval)
  of JInt: result = newJInt(p.num)
  of JFloat: result = newJFloat(p.fnum)
  of JString: result = JsonNode(kind: JString, str: p.str, isUnquoted: p.isUnquoted)
  of JArray:
    result = newJArray()
    for each in p.elems: result.elems.add each.copy
  of JObject:
    result = newJObject()
    for key, val in p.fields: result.fields[key] = val.copy
