## JavaScript's regular expressions.
##
## Leaves out: the fields `input`, `lastMatch`, `lastParen`, `leftContext` and `rightContext`, which no `RegExp` has.

type RegExp* {.importjs: "RegExp".} = ref object of JsRoot
  flags*, source*: cstring
  dotAll*, global*, hasIndices*, ignoreCase*, multiline*, sticky*, unicode*: bool
  lastIndex*: cint

func newRegExp*(pattern: cstring; flags: cstring): RegExp {.importjs: "new RegExp(@)".}
func newRegExp*(pattern: cstring): RegExp {.importjs: "new RegExp(#)".}
func compile*(self: RegExp; pattern: cstring; flags: cstring) {.importjs: "#.compile(@)".}

func replace*(pattern: cstring; self: RegExp; replacement: cstring): cstring {.importjs: "#.replace(#, #)".}
func replace*(pattern: cstring; self: RegExp; cb: proc (args: varargs[cstring]): cstring): cstring {.
  importjs: "#.replace(#, (...found) => #(found))".}
func split*(pattern: cstring; self: RegExp): seq[cstring] {.importjs: "#.split(#)".}
func match*(pattern: cstring; self: RegExp): seq[cstring] {.importjs: "[...(#.match(#) ?? [])]".}
func exec*(self: RegExp; pattern: cstring): seq[cstring] {.importjs: "[...(#.exec(#) ?? [])]".}

func toCstring*(self: RegExp): cstring {.importjs: "#.toString()".}
func `$`*(self: RegExp): string = $self.toCstring

func test(self: RegExp; text: cstring): bool {.importjs: "#.test(#)".}

func contains*(pattern: cstring; self: RegExp): bool = self.test(pattern)
func startsWith*(pattern: cstring; self: RegExp): bool =
  pattern.contains(newRegExp(cstring("^(?:" & $self.source & ")"), self.flags))
func endsWith*(pattern: cstring; self: RegExp): bool =
  pattern.contains(newRegExp(cstring("(?:" & $self.source & ")$"), self.flags))
