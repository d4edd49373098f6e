## Parses, combines and encodes URIs, after RFC 3986.

import std/[base64, strutils]
import std/private/[bytestrings, numerals]

type
  Url* = distinct string
  Uri* = object
    scheme*, username*, password*, hostname*, port*, path*, query*, anchor*: string
    opaque*, isIpv6*: bool
  UriParseError* = object of ValueError

func uriParseError*(msg: string) {.noreturn.} = raise newException(UriParseError, msg)

func encodeUrl*(s: string; usePlus = true): string =
  for c in s:
    if c.isAlphaNumeric or c in {'-', '.', '_', '~'}: result.add c
    elif c == ' ' and usePlus: result.add '+'
    else: result.add '%' & toHex($c)

func decodeUrl*(s: string; decodePlus = true): string =
  var position = 0
  while position < s.len:
    let c = s[position]
    if c == '%' and position + 2 < s.len and s[position + 1] in HexDigits and s[position + 2] in HexDigits:
      result.add chr(digitValue(s[position + 1]) * 16 + digitValue(s[position + 2]))
      position += 3
    else:
      result.add(if c == '+' and decodePlus: ' ' else: c)
      inc position

func encodeQuery*(query: openArray[(string, string)]; usePlus = true; omitEq = true; sep = '&'): string =
  for (key, value) in query:
    if result != "": result.add sep
    result.add encodeUrl(key, usePlus)
    if value != "" or not omitEq: result.add '=' & encodeUrl(value, usePlus)

func around(s, separator: string): (string, string) =
  let found = s.nextOf(separator, 0)
  (s.slice(0, found), s.slice(found + 1))

iterator decodeQuery*(data: string; sep = '&'): tuple[key, value: string] =
  var position = 0
  while position < data.len:
    let stop = data.nextOf($sep, position)
    let (key, value) = data.slice(position, stop).around("=")
    yield (key.decodeUrl, value.decodeUrl)
    position = stop + 1

func initUri*(isIpv6 = false): Uri = Uri(isIpv6: isIpv6)

func readAuthority(uri: var Uri; authority: string) =
  let at = authority.rfind('@')
  if at >= 0: (uri.username, uri.password) = authority.slice(0, at).around(":")
  let host = authority.slice(at + 1)
  uri.isIpv6 = host.startsWith('[')
  if uri.isIpv6:
    let (address, rest) = host.slice(1).around("]")
    uri.hostname = address
    uri.port = rest.around(":")[1]
  else: (uri.hostname, uri.port) = host.around(":")

func parseUri*(uri: string): Uri =
  var position = 0
  let schemeEnd = uri.endOfRun(Letters + Digits + {'+', '-', '.'}, 0)
  if uri.hasAt(":", schemeEnd):
    result.scheme = uri.slice(0, schemeEnd)
    position = schemeEnd + 1
    result.opaque = not uri.hasAt("//", position)
  if uri.hasAt("//", position):
    let stop = uri.nextOf({'/', '?', '#'}, position + 2)
    result.readAuthority uri.slice(position + 2, stop)
    position = stop
  let (located, anchor) = uri.slice(position).around("#")
  result.anchor = anchor
  (result.path, result.query) = located.around("?")
  if result.scheme == "mailto":
    result.readAuthority result.path
    result.path = ""

func parseUri*(uri: string; result: var Uri) = result = parseUri(uri)

func removeDotSegments(path: string): string =
  if "./" notin path: return path
  let rooted = path.startsWith('/')
  let segments = path.slice(ord(rooted)).split('/')
  var kept: seq[string]
  # As in Nim, dots count only before a slash.
  for segment in segments[0 .. ^2]:
    if segment == "..": kept.setLen max(kept.len - 1, 0)
    elif segment != ".": kept.add segment
  kept.add segments[^1]
  (if rooted: "/" else: "") & kept.join("/")

func combine*(base: Uri; reference: Uri): Uri =
  if reference.scheme notin ["", base.scheme]: result = reference
  elif reference.hostname != "":
    result = reference
    result.scheme = base.scheme
  else:
    result = base
    result.anchor = reference.anchor
    if reference.path != "" or reference.query != "": result.query = reference.query
    if reference.path == "": return
    let folder =
      if reference.path.startsWith('/'): ""
      elif base.hostname != "" and base.path == "": "/"
      else: base.path.slice(0, base.path.rfind('/') + 1)
    result.path = folder & reference.path
  result.path = result.path.removeDotSegments

func combine*(uris: varargs[Uri]): Uri =
  result = uris[0]
  for index in 1 ..< uris.len: result = combine(result, uris[index])

func isAbsolute*(uri: Uri): bool = uri.scheme != "" and (uri.hostname != "" or uri.path != "")

func `/`*(x: Uri; path: string): Uri =
  result = x
  if not x.path.endsWith('/'): result.path.add '/'
  result.path.add path.slice(ord(path.startsWith('/')))

func `?`*(u: Uri; query: openArray[(string, string)]): Uri =
  result = u
  result.query = encodeQuery(query)

func `$`*(u: Uri): string =
  if u.scheme != "": result.add u.scheme & (if u.opaque: ":" else: "://")
  if u.username != "":
    result.add u.username
    if u.password != "": result.add ':' & u.password
    result.add '@'
  let host = if u.hostname.endsWith('/'): u.hostname.slice(0, -1) else: u.hostname
  result.add(if u.isIpv6: '[' & host & ']' else: host)
  if u.port != "": result.add ':' & u.port
  if u.hostname != "" and u.path != "" and u.path[0] != '/': result.add '/'
  result.add u.path
  if u.query != "": result.add '?' & u.query
  if u.anchor != "": result.add '#' & u.anchor

func getDataUri*(data, mime: string; encoding = "utf-8"): string =
  assert encoding.len > 0 and mime.len > 0
  "data:" & mime & ";charset=" & encoding & ";base64," & encode(data)
