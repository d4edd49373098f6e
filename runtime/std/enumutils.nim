## The members of enums, including those with holes.

import std/[macros, typetraits]

proc membersOf(sample: NimNode): seq[NimNode] = sample.getTypeImpl[1 .. ^1]

macro allMembers(sample: typed): untyped = nnkBracket.newTree(membersOf(sample))

macro allNames(sample: typed): untyped =
  result = nnkBracket.newTree()
  for member in membersOf(sample): result.add newLit(member.strVal)

iterator items*[T: HoleyEnum](E: typedesc[T]): T =
  const members = allMembers(low(T))
  for member in members: yield member

func rankOf[T: enum](a: T): int =
  when T is Ordinal: ord(a) - ord(low(T))
  else:
    const members = allMembers(low(T))
    result = members.find(a)
    if result < 0: raise newException(IndexDefect, $ord(a) & " invalid for " & $T)

template symbolRank*[T: enum](a: T): int = rankOf(a)

func symbolName*[T: enum](a: T): string =
  when T is range: symbolName(rangeBase(a))
  else:
    const names = allNames(low(T))
    names[rankOf(a)]

template genEnumCaseStmt*(typ: typedesc; argSym: typed; default: typed; userMin, userMax: static[int];
    normalizer: untyped): untyped =
  let wanted = normalizer(argSym)
  var found = false
  var match = low(typ)
  for member in allMembers(low(typ)):
    if not found and ord(member) in userMin .. userMax and normalizer(system.`$`(member)) == wanted:
      found = true
      match = member
  if found: match else: default
