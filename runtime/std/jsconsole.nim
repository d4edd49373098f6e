## JavaScript's `console`.

type Console* {.importjs: "typeof console".} = ref object of JsRoot

var console* {.importc.}: Console

proc log*(console: Console) {.importcpp, varargs.}
proc debug*(console: Console) {.importcpp, varargs.}
proc info*(console: Console) {.importcpp, varargs.}
proc error*(console: Console) {.importcpp, varargs.}
proc trace*(console: Console) {.importcpp, varargs.}
proc warn*(console: Console) {.importcpp, varargs.}
proc table*(console: Console) {.importcpp, varargs.}
proc clear*(console: Console) {.importcpp.}
proc groupEnd*(console: Console) {.importcpp.}
proc count*(console: Console, label = "".cstring) {.importcpp.}
proc countReset*(console: Console, label = "".cstring) {.importcpp.}
proc group*(console: Console, label = "".cstring) {.importcpp.}
proc groupCollapsed*(console: Console, label = "".cstring) {.importcpp.}
proc time*(console: Console, label = "".cstring) {.importcpp.}
proc timeEnd*(console: Console, label = "".cstring) {.importcpp.}
proc timeLog*(console: Console, label = "".cstring) {.importcpp.}
func dir*(console: Console; obj: auto) {.importcpp.}
func dirxml*(console: Console; obj: auto) {.importcpp.}
func timeStamp*(console: Console; label: cstring) {.importcpp.}

template exception*(console: Console, args: varargs[untyped]) = error(console, args)

proc assertThat(console: Console, holds: bool, message: cstring) {.importjs: "#.assert(#, #)".}

template jsAssert*(console: Console; assertion) =
  const place = instantiationInfo()
  assertThat(console, assertion, cstring(place.filename & "(" & $place.line & "): " & astToStr(assertion)))
