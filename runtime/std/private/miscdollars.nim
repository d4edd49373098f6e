## A place in the source as text, which Nim's own test helpers import.
## Leaves out: tupleObjectDollar, which is `$` in `system`.

template toLocation*(result: var string; file: string | cstring; line: int; col: int) =
  result.add file
  if line > 0: result.add '(' & $line & (if col > 0: ", " & $col else: "") & ')'
