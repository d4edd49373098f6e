## Comparisons of `cstring`s.

from std/strutils import nil

func startsWith*(s, prefix: cstring): bool = strutils.startsWith($s, $prefix)
func endsWith*(s, suffix: cstring): bool = strutils.endsWith($s, $suffix)
func cmpIgnoreStyle*(a, b: cstring): int = strutils.cmpIgnoreStyle($a, $b)
func cmpIgnoreCase*(a, b: cstring): int = strutils.cmpIgnoreCase($a & '\0', $b & '\0')
