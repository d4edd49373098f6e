## `$` for objects, which `system` has too.

export system.`$`
