## Reading and building syntax trees, for macros.
## Leaves out: `NimIdent`, `NimSym` and the routines over them, which Nim deprecates in favour of `NimNode`.

include macros/[kinds, nodes, symbols, building, literals, routines, printing]
