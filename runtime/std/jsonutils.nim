## Converts any value to JSON and back, through `toJsonHook` and `fromJsonHook` where a type has them.
## Leaves out: `toJson` and `fromJson` of a `pointer`, since JavaScript has no addresses.

import std/[enumutils, json, options, sets, strtabs, strutils, tables, typetraits]

type
  EnumMode* = enum joptEnumOrd, joptEnumSymbol, joptEnumString
  JsonNodeMode* = enum joptJsonNodeAsRef, joptJsonNodeAsCopy, joptJsonNodeAsObject
  Joptions* = object
    allowExtraKeys*, allowMissingKeys*: bool
  ToJsonOptions* = object
    enumMode*: EnumMode
    jsonNodeMode*: JsonNodeMode

func initToJsonOptions*(): ToJsonOptions = ToJsonOptions()

proc toJson*[T](a: T; opt = initToJsonOptions()): JsonNode =
  mixin toJsonHook
  when compiles(toJsonHook(a, opt)): result = toJsonHook(a, opt)
  elif compiles(toJsonHook(a)): result = toJsonHook(a)
  elif T is JsonNode:
    result = case opt.jsonNodeMode
      of joptJsonNodeAsRef: a
      of joptJsonNodeAsCopy: a.copy
      of joptJsonNodeAsObject: (if a.isNil: newJNull() else: toJson(a[], opt))
  elif T is (ref or ptr): result = if a.isNil: newJNull() else: toJson(a[], opt)
  elif T is object or (T is tuple and isNamedTuple(T)):
    result = newJObject()
    for name, field in a.fieldPairs: result[name] = toJson(field, opt)
  elif T is tuple:
    result = newJArray()
    for field in a.fields: result.add toJson(field, opt)
  elif T is (seq or array or set):
    result = newJArray()
    for each in a: result.add toJson(each, opt)
  elif T is distinct: result = toJson(a.distinctBase, opt)
  elif T is enum:
    result = case opt.enumMode
      of joptEnumOrd: %ord(a)
      of joptEnumSymbol: %a.symbolName
      of joptEnumString: %($a)
  elif T is cstring: result = if a.isNil: newJNull() else: %($a)
  elif T is char: result = %ord(a)
  elif T is SomeUnsignedInt: result = %uint64(a)
  else: result = %a

func reject(problem: string) {.noreturn.} = raise newException(ValueError, problem)

func requireArray(node: JsonNode; length = -1) =
  if node.kind != JArray: reject "expected a JSON array, but got " & $node.kind
  if length >= 0 and node.len != length: reject "expected " & $length & " elements, but got " & $node.len

func requireObject(node: JsonNode) =
  if node.kind != JObject: reject "expected a JSON object, but got " & $node.kind

proc fromJson*[T](a: var T; b: JsonNode; opt = Joptions())

proc jsonTo*(b: JsonNode; T: typedesc; opt = Joptions()): T = fromJson(result, b, opt)

proc readFields[T](a: var T; node: JsonNode; opt: Joptions) =
  node.requireObject
  var matched = 0
  for name, field in a.fieldPairs:
    if node.hasKey(name):
      inc matched
      # Through a copy, since the field may be the tag of a variant.
      var value = field
      fromJson(value, node[name], opt)
      {.cast(uncheckedAssign).}: field = value
    elif not opt.allowMissingKeys: reject "key '" & name & "' for " & $T & " not in " & node.pretty
  if matched < node.len and not opt.allowExtraKeys:
    reject "There were " & $(node.len - matched) & " keys more than expected for " & $T & " in " & node.pretty

proc fromJson*[T](a: var T; b: JsonNode; opt = Joptions()) =
  mixin fromJsonHook
  if b.isNil: reject "expected JSON for " & $T & ", but got nil"
  when compiles(fromJsonHook(a, b, opt)): fromJsonHook(a, b, opt)
  elif compiles(fromJsonHook(a, b)): fromJsonHook(a, b)
  elif T is JsonNode: a = b
  elif T is (ref or ptr):
    if b.kind == JNull: a = nil
    else:
      a = T()
      fromJson(a[], b, opt)
  elif T is object or (T is tuple and isNamedTuple(T)): readFields(a, b, opt)
  elif T is tuple:
    b.requireArray tupleLen(T)
    var index = 0
    for field in a.fields:
      fromJson(field, b[index], opt)
      inc index
  elif T is seq:
    b.requireArray
    a.setLen b.len
    for index, each in b.elems: fromJson(a[index], each, opt)
  elif T is array:
    b.requireArray a.len
    for index, each in b.elems: fromJson(a[succ(low(a), index)], each, opt)
  elif T is set:
    b.requireArray
    for each in b.elems: a.incl each.jsonTo(elementType(a), opt)
  elif T is distinct: a = T(b.jsonTo(distinctBase(T), opt))
  elif T is enum:
    if b.kind notin {JInt, JString}: reject "Expecting int/string for " & $T & " got " & b.pretty
    a = if b.kind == JInt: T(b.num) else: parseEnum[T](b.str)
  elif T is cstring: a = if b.kind == JNull: nil else: cstring(b.to(string))
  elif T is char: a = chr(b.to(int))
  elif T is (uint or uint64 or int64): a = b.to(T)
  elif T is SomeInteger: a = T(b.to(int64))
  else: a = b.to(T)

proc toJsonHook*[K: string | cstring; V](t: Table[K, V] | OrderedTable[K, V]; opt = initToJsonOptions()): JsonNode =
  result = newJObject()
  for key, value in t.pairs: result[$key] = toJson(value, opt)

proc fromJsonHook*[K: string | cstring; V](t: var (Table[K, V] | OrderedTable[K, V]); jsonNode: JsonNode;
                                           opt = Joptions()) =
  assert jsonNode.kind == JObject
  t.clear
  for key, value in jsonNode: t[K(key)] = value.jsonTo(V, opt)

proc toJsonHook*[A](s: SomeSet[A]; opt = initToJsonOptions()): JsonNode =
  result = newJArray()
  for each in s.items: result.add toJson(each, opt)

proc fromJsonHook*[A](s: var SomeSet[A]; jsonNode: JsonNode; opt = Joptions()) =
  assert jsonNode.kind == JArray
  s.clear
  for each in jsonNode: s.incl each.jsonTo(A, opt)

proc toJsonHook*[T](self: Option[T]; opt = initToJsonOptions()): JsonNode =
  if self.isSome: toJson(self.get, opt) else: newJNull()

proc fromJsonHook*[T](self: var Option[T]; jsonNode: JsonNode; opt = Joptions()) =
  self = if jsonNode.kind == JNull: none(T) else: some(jsonNode.jsonTo(T, opt))

proc toJsonHook*(a: StringTableRef): JsonNode =
  result = %*{"mode": $a.mode, "table": {}}
  for key, value in a: result["table"][key] = %value

proc fromJsonHook*(a: var StringTableRef; b: JsonNode) =
  a = newStringTable(b["mode"].jsonTo(StringTableMode))
  for key, value in b["table"]: a[key] = value.to(string)
