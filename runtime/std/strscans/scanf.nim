## Patterns in a string, such as "$i-$w".

type Step = tuple[kind: char, text: string] ## `kind` is the letter after `$`, or a space for plain text.

proc stepsOf(pattern: string): seq[Step] =
  var position = 0
  while position < pattern.len:
    let start = position
    if pattern[start] != '$':
      position = pattern.nextOf("$", start)
      result.add (' ', pattern.slice(start, position))
      continue
    let kind = if start < pattern.high: pattern[start + 1] else: '\0'
    position += 2
    case kind
    of '$': result.add (' ', "$")
    of '*', '+': result.add (kind, pattern.slice(position, pattern.nextOf("$", position)))
    of 'b', 'o', 'i', 'h', 'f', 'w', 'c', 's', '.': result.add (kind, "")
    of '{', '[':
      var depth = 1
      while depth > 0:
        if position >= pattern.len: error("invalid format string: expected a closing bracket")
        if pattern[position] == kind: inc depth
        elif pattern[position] == succ(kind, 2): dec depth
        inc position
      result.add (kind, pattern.slice(start + 2, position - 1))
    else: error("invalid format string")

proc typeNameFor(kind: char): string =
  ## The type of what a step captures; empty if it captures nothing, or if the program's own matcher decides.
  case kind
  of 'b', 'o', 'i', 'h': "int"
  of 'f': "float"
  of 'c': "char"
  of 'w', '*', '+': "string"
  else: ""

proc userCall(code: string; leading: varargs[NimNode]): NimNode =
  let written = parseExpr(code)
  result = newCall(if written.kind in nnkCallKinds: written[0] else: written, leading)
  if written.kind in nnkCallKinds:
    for index in 1 ..< written.len: result.add written[index]

proc lengthOf(step: Step; input, position, target: NimNode): NimNode =
  case step.kind
  of 'b': newCall(bindSym"parseBin", input, target, position)
  of 'o': newCall(bindSym"parseOct", input, target, position)
  of 'i': newCall(bindSym"parseInt", input, target, position)
  of 'h': newCall(bindSym"parseHex", input, target, position)
  of 'f': newCall(bindSym"parseFloat", input, target, position)
  of 'w': newCall(bindSym"parseIdent", input, target, position)
  of 'c': newCall(bindSym"parseChar", input, target, position)
  of '*', '+': newCall(bindSym"parseUntil", input, target, newLit(step.text), position)
  of 's': newCall(bindSym"skipWhitespace", input, position)
  of '{': userCall(step.text, input, target, position)
  of '[': userCall(step.text, input, position)
  else: newCall(bindSym"skip", input, newLit(step.text), position)

type Cursor = object
  position: int

func advance(cursor: var Cursor; length: int; optional = false): bool =
  cursor.position += length
  length != 0 or optional

macro scanf*(input: string; pattern: static[string]; results: varargs[typed]): bool =
  let text = genSym(nskLet, "input")
  let cursor = genSym(nskVar, "cursor")
  let position = newDotExpr(cursor, ident"position")
  var matched: NimNode
  var used = 0
  for step in stepsOf(pattern):
    let wanted = typeNameFor(step.kind)
    var target: NimNode
    if wanted != "" or step.kind == '{':
      if used == results.len: error("no variable given for $" & step.kind, input)
      target = results[used]
      let given = target.getType.repr
      if wanted != "" and given != wanted and given != wanted & "64":
        error("type mismatch between pattern '$" & step.kind & "' (position: " & $(used + 1) & ") and " & given &
          " var '" & target.repr & "'", target)
      inc used
    var test = newCall(bindSym">=", position, newCall(bindSym"len", text))
    if step.kind != '.': test = newCall(bindSym"advance", cursor, lengthOf(step, text, position, target))
    if step.kind in {'*', 's', '['}: test.add newLit(true)
    matched = if matched.isNil: test else: newCall(bindSym"and", matched, test)
  if matched.isNil: return newLit(true)
  let atStart = newCall(bindSym"default", bindSym"Cursor")
  nnkStmtListExpr.newTree(newLetStmt(text, input), newVarStmt(cursor, atStart), matched)

macro scanTuple*(input: untyped; pattern: static[string]; matcherTypes: varargs[untyped]): untyped =
  result = newStmtList()
  let scan = newCall(bindSym"scanf", input, newLit(pattern))
  let matched = genSym(nskLet, "matched")
  let values = nnkTupleConstr.newTree(matched)
  var used = 0
  for step in stepsOf(pattern):
    var kind: NimNode
    if step.kind == '{':
      if used == matcherTypes.len: error("no type given for ${" & step.text & "}", input)
      kind = matcherTypes[used]
      inc used
    elif typeNameFor(step.kind) != "": kind = ident(typeNameFor(step.kind))
    else: continue
    let capture = genSym(nskVar, "capture")
    result.add nnkVarSection.newTree(newIdentDefs(capture, kind))
    scan.add capture
    values.add capture
  result.add newLetStmt(matched, scan), values
