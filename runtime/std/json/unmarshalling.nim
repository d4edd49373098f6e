## Nim's values from nodes, with `to`.

template isRefSkipDistinct*(arg: typed): untyped = distinctBase(typeof(arg)) is ref

func expect(node: JsonNode; kinds: set[JsonNodeKind]; path: string) =
  if node.isNil: raise newException(KeyError, "key not found: " & path)
  if node.kind notin kinds:
    raise newException(JsonKindError,
      "Incorrect JSON kind. Wanted '" & $kinds & "' in '" & path & "' but got '" & $node.kind & "'.")

func floatOf(node: JsonNode; path: string): float =
  node.expect({JInt, JFloat, JString}, path)
  if node.kind != JString: node.getFloat
  elif node.isUnquoted or node.str in ["nan", "inf", "-inf"]: floatValue(node.str)
  else: raise newException(JsonKindError, "expected 'nan|inf|-inf', got " & node.str)

proc decoded[T](node: JsonNode; _: typedesc[T]; path: string): T =
  when T is JsonNode:
    node.expect({JNull .. JArray}, path)
    result = node.copy
  elif T is Option:
    if not node.isNil and node.kind != JNull: result = some(node.decoded(typeof(result.get), path))
  elif T is distinct: result = T(node.decoded(distinctBase(T), path))
  elif T is string:
    node.expect({JString, JNull}, path)
    result = node.getStr
  elif T is bool:
    node.expect({JBool}, path)
    result = node.bval
  elif T is enum:
    node.expect({JString}, path)
    result = parseEnum[T](node.str)
  elif T is SomeFloat: result = T(floatOf(node, path))
  elif T is (uint or uint64):
    node.expect({JInt, JString}, path)
    result = if node.kind == JString: T(parseBiggestUInt(node.str)) else: cast[T](node.num)
  elif T is SomeInteger:
    node.expect({JInt}, path)
    result = when T is int: int(node.num) else: cast[T](node.num)
  elif T is seq:
    node.expect({JArray}, path)
    for index, each in node.elems: result.add each.decoded(typeof(result[0]), path & "[" & $index & "]")
  elif T is array:
    node.expect({JArray}, path)
    for index, each in node.elems:
      result[succ(low(result), index)] = each.decoded(typeof(result[low(result)]), path & "[" & $index & "]")
  elif T is (Table or OrderedTable):
    node.expect({JObject}, path)
    for key, val in node.fields: result[key] = val.decoded(typeof(result[key]), path & "." & key)
  elif T is ref:
    node.expect({JObject, JNull}, path)
    if node.kind == JObject:
      new result
      result[] = node.decoded(typeof(result[]), path)
  elif T is object or (T is tuple and isNamedTuple(T)):
    for name, field in result.fieldPairs:
      # The tag of a variant comes before its branch, so the loop goes on through the fields that it selects.
      {.cast(uncheckedAssign).}:
        field = node.getOrDefault(name).decoded(typeof(field), path & "." & name)
  elif T is tuple: {.error: "Use a named tuple instead of: " & $T.}
  else: {.error: "`to` cannot make a " & $T & " from JSON".}

proc to*[T](node: JsonNode; t: typedesc[T]): T = node.decoded(T, "")
