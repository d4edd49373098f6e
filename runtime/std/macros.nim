## Reading and building syntax trees, for macros.
## Leaves out: `NimIdent`, `NimSym` and the routines over them, which Nim deprecates in favour of `NimNode`.
## Leaves out: `getOffset`, since fields have no addresses in JavaScript.

include macros/[kinds, nodes, symbols, building, literals, routines, printing, types]
