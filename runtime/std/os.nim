## Paths, files, folders and the environment, with the conventions of POSIX on every host.
## Leaves out: `getCurrentCompilerExe`, since there is no Nim compiler.

import std/[cmdline, envvars, oserrors, pathnorm, times]

export cmdline, envvars, oserrors

include os/[paths, files, folders, programs]
