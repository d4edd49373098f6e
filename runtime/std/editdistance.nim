## The Levenshtein distance between two strings.

import std/unicode

func distance[T: string | seq[Rune]](a, b: T): int =
  var costs: seq[int]
  for length in 0 .. b.len: costs.add length
  for row, fromA in a:
    var diagonal = row
    costs[0] = row + 1
    for column, fromB in b:
      let substitution = diagonal + ord(fromA != fromB)
      diagonal = costs[column + 1]
      costs[column + 1] = min(substitution, min(diagonal, costs[column]) + 1)
  costs[b.len]

func editDistance*(a, b: string): int = distance(a.toRunes, b.toRunes)
func editDistanceAscii*(a, b: string): int = distance(a, b)
