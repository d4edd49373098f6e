## What every module sees without an import.
##
## Leaves out: threads (`Thread`, `createThread`, `Channel`), frames, type information, raise hooks, `capacity`,
## `deepCopy`, `isUniqueRef` and arrays of C strings, since JavaScript does not show such things.
##
## `{.magic.}` names an intrinsic of the transpiler, and `{.runtime.}` a module of the TypeScript runtime.

include system/[types, introspection, numbers, ordinals, references, exceptions, bitsets, sequences, slices]
include system/[iterators, comparisons, dollars, representations, assertions, io, memory, traces]
