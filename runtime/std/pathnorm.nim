## Paths without `.`, `..` and doubled separators.
## Leaves out: `PathIter`, `hasNext`, `next` and `addNormalizePath`,
## which Nim marks as unstable parts of `normalizePath`.

proc pieces(path: string): seq[string] {.importjs: "#.split(\"/\")".}
proc joined(names: seq[string]; separator: string): string {.importjs: "#.join(#)".}

proc normalizePath*(path: string; dirSep = '/'): string =
  if path == "": return
  var names: seq[string]
  for name in path.pieces:
    if name == ".." and names.len > 0 and names[^1] != "..": discard names.pop
    elif name != "" and name != ".": names.add name
  result = (if path[0] == '/': $dirSep else: "") & names.joined($dirSep)
  if result == "": result = "."
