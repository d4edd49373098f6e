## How collections are shown.

proc listItems*[T](collection: T; opening, closing: string): string =
  mixin items
  result = opening
  var separator = ""
  for each in items(collection):
    result.add separator
    result.addQuoted each
    separator = ", "
  result.add closing
