## What every module sees without an import.
##
## `{.magic.}` names an intrinsic of the transpiler, and `{.runtime.}` a module of the TypeScript runtime.

include system/[types, introspection, numbers, ordinals, references, exceptions, bitsets, sequences, slices]
include system/[iterators, comparisons, dollars, representations, assertions, io]
