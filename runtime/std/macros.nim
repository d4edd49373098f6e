## Reading and building syntax trees, for macros.
## Leaves out: `getOffset`, since fields have no addresses in JavaScript, and the deprecated `symbol=`.
## Leaves out: `getImplTransformed`, which shows an inner stage of Nim's own compiler.

include macros/[kinds, nodes, symbols, building, literals, routines, printing, types, legacy]
