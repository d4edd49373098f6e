## Text as dates.

type
  Found = enum aYear, anIsoYear, aMonth, aMonthday, anIsoWeek, anOffset, beforeNoon, afterNoon, beforeChrist, inOurEra
  DateReader = object
    input: string
    position: int
    found: set[Found]
    year, isoYear, month, monthday, isoWeek, weekday, hour, minute, second, nanosecond, offset: int

const noNumber = low(int)

proc lowered(text: string): string {.runtime: "text.lowerAscii".}

proc skip(reader: var DateReader; text: string): bool =
  result = reader.input.substr(reader.position, reader.position + text.high) == text
  if result: reader.position += text.len

proc choice(reader: var DateReader; names: openArray[string]): int =
  ## Which of the names comes next, in either case; -1 for none.
  for index, name in names:
    if reader.input.substr(reader.position, reader.position + name.high).lowered == name.lowered:
      reader.position += name.len
      return index
  -1

proc digits(reader: var DateReader; fewest, most: int): int =
  let start = reader.position
  while reader.position < min(reader.input.len, start + most) and reader.input[reader.position] in {'0' .. '9'}:
    result = result * 10 + ord(reader.input[reader.position]) - ord('0')
    inc reader.position
  if reader.position - start < fewest: result = noNumber

proc readYear(reader: var DateReader; pattern: string): int =
  if pattern.len == 2:
    let inCentury = reader.digits(2, 2)
    if inCentury == noNumber: return noNumber
    when nimvm: return 2000 + inCentury
    else: return now().year div 100 * 100 + inCentury
  let sign = if pattern in ["YYYY", "GGGG"]: -1 else: reader.choice(["+", "-"])
  result = if pattern[0] in {'y', 'u'}: reader.digits(4, if sign < 0: 4 else: 12) else: reader.digits(1, 12)
  if sign == 1 and result != noNumber: result = -result

proc readOffset(reader: var DateReader; pattern: string): bool =
  reader.found.incl anOffset
  let sign = reader.choice(["+", "-"])
  if sign < 0: return reader.skip("Z")
  var size = 0
  for index in 0 .. max(pattern.len - 2, 0):
    if index > 0 and pattern[0] == 'z' and not reader.skip(":"): return false
    let part = reader.digits(min(pattern.len, 2), 2)
    if part == noNumber: return false
    size += part * [3_600, 60, 1][index]
  reader.offset = if sign == 0: -size else: size
  true

proc readField(reader: var DateReader; pattern: string; loc: DateTimeLocale): bool =
  template take(field: untyped; value: int; least, most: int): bool =
    reader.field = value
    reader.field >= least and reader.field <= most
  template number(): int = reader.digits(pattern.len, 2)
  template either(first, second: Found; names: openArray[string]): bool =
    let index = reader.choice(names)
    reader.found.incl(if index == 0: first else: second)
    index >= 0
  case pattern[0]
  of 'M': reader.found.incl aMonth
  of 'V': reader.found.incl anIsoWeek
  of 'G': reader.found.incl anIsoYear
  of 'y', 'Y', 'u', 'U': reader.found.incl aYear
  elif pattern in ["d", "dd"]: reader.found.incl aMonthday
  else: discard
  case pattern
  of "d", "dd": take(monthday, number(), 1, 31)
  of "ddd": take(weekday, reader.choice(loc.ddd), 0, 6)
  of "dddd": take(weekday, reader.choice(loc.dddd), 0, 6)
  of "M", "MM": take(month, number(), 1, 12)
  of "MMM": take(month, reader.choice(loc.MMM) + 1, 1, 12)
  of "MMMM": take(month, reader.choice(loc.MMMM) + 1, 1, 12)
  of "h", "hh", "H", "HH": take(hour, number(), 0, 23)
  of "m", "mm": take(minute, number(), 0, 59)
  of "s", "ss": take(second, number(), 0, 60)
  of "V", "VV": take(isoWeek, number(), 1, 53)
  of "fff", "ffffff", "fffffffff":
    take(nanosecond, max(reader.digits(pattern.len, pattern.len), -1) * 10 ^ (9 - pattern.len), 0, high(int))
  of "t": either(beforeNoon, afterNoon, ["A", "P"])
  of "tt": either(beforeNoon, afterNoon, ["AM", "PM"])
  of "g": either(beforeChrist, inOurEra, ["BC", "AD"])
  of "yy", "yyyy", "YYYY": take(year, reader.readYear(pattern), 1, high(int))
  of "uuuu", "UUUU": take(year, reader.readYear(pattern), noNumber + 1, high(int))
  of "GG", "GGGG": take(isoYear, reader.readYear(pattern), 1, high(int))
  else: reader.readOffset(pattern)

proc fault(reader: DateReader): string =
  ## Why the fields that were read make no date, if they do not.
  let found = reader.found
  let halfDay = found * {beforeNoon, afterNoon} != {}
  if anIsoWeek in found:
    if halfDay: "Parsing iso weekyear dates does not support am/pm"
    elif aYear in found: "Use iso-year GG or GGGG as year with iso week number"
    elif aMonth in found: "Use either iso week number V or VV or month"
    elif aMonthday in found: "Use weekday ddd or dddd as day with with iso week number"
    elif anIsoYear notin found: "Need iso-year with week number"
    else: ""
  elif anIsoYear in found: "Iso year GG or GGGG require iso week V or VV"
  elif found * {beforeChrist, inOurEra} != {} and reader.year < 1:
    "Expected year to be positive (use 'UUUU' or 'uuuu' for negative years)."
  elif halfDay and reader.hour notin 1 .. 12: "AM/PM time must be in the interval 1..12"
  else: ""

proc parse*(input: string; f: TimeFormat; zone: Timezone = local(); loc: DateTimeLocale = DefaultLocale): DateTime =
  proc refuse(reason: string) =
    raise newException(TimeParseError, "Failed to parse '" & input & "' with format '" & $f & "'. " & reason)
  var reader = DateReader(input: input, month: 1, monthday: 1)
  for piece in f.pieces:
    if reader.position >= input.len: refuse "Parsing ended but there was still patterns remaining"
    if not piece.literal:
      if not reader.readField(piece.text, loc): refuse "Failed on pattern '" & piece.text & "'"
    else:
      for c in piece.text:
        if not reader.skip($c): refuse "Unexpected character: " & input.substr(reader.position, reader.position)
  if reader.position < input.len: refuse "Parsing ended but there was still input remaining"
  if reader.fault != "": refuse reader.fault
  let year = if beforeChrist in reader.found: 1 - reader.year else: reader.year
  if reader.monthday > getDaysInMonth(Month(reader.month), year):
    refuse $year & '-' & padded(reader.month, 2) & '-' & $reader.monthday & " is not a valid date"
  let day =
    if anIsoWeek in reader.found: firstIsoDay(reader.isoYear) + (reader.isoWeek - 1) * 7 + reader.weekday
    else: dayNumber(year, reader.month, reader.monthday)
  if beforeNoon in reader.found: reader.hour = reader.hour mod 12
  if afterNoon in reader.found: reader.hour = reader.hour mod 12 + 12
  let shown = reading(day, reader.hour, reader.minute, reader.second + reader.offset, reader.nanosecond)
  if anOffset in reader.found: shown.inZone(zone) else: zone.showing(shown)

proc parse*(input, f: string; tz: Timezone = local(); loc: DateTimeLocale = DefaultLocale): DateTime =
  parse(input, initTimeFormat(f), tz, loc)

template parse*(input: string; f: static[string]; zone: Timezone = local();
    loc: DateTimeLocale = DefaultLocale): DateTime =
  parse(input, vetted(f), zone, loc)

proc parseTime*(input, f: string; zone: Timezone): Time = parse(input, f, zone).toTime
template parseTime*(input: string; f: static[string]; zone: Timezone): Time = toTime(parse(input, vetted(f), zone))
