## Dates as text.

type
  DateTimeLocale* = object
    MMM*, MMMM*: array[mJan .. mDec, string]
    ddd*, dddd*: array[dMon .. dSun, string]
  TimeFormat* = object
    source: string
    pieces: seq[tuple[text: string, literal: bool]]
  TimeParseError* = object of ValueError
  TimeFormatParseError* = object of ValueError

const DefaultLocale* = DateTimeLocale(
  MMM: ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
  MMMM: [$mJan, $mFeb, $mMar, $mApr, $mMay, $mJun, $mJul, $mAug, $mSep, $mOct, $mNov, $mDec],
  ddd: ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"],
  dddd: [$dMon, $dTue, $dWed, $dThu, $dFri, $dSat, $dSun])

proc `$`*(f: TimeFormat): string = f.source

proc isPattern(text: string): bool {.
  importjs: "/^([dMz]{1,4}|[hHmstV]{1,2}|(GG|yy){1,2}|[YuU]{4}|Z{3,4}|g|(fff){1,3})$$/.test(#)".}
proc nextQuote(text: string; start: int): int {.importjs: "#.indexOf(\"'\", #)".}

proc initTimeFormat*(format: string): TimeFormat =
  result.source = format
  var start = 0
  while start < format.len:
    var stop = start + 1
    if format[start] == '\'':
      stop = format.nextQuote(stop) + 1
      if stop == 0:
        raise newException(TimeFormatParseError, "Unclosed ' in time format string. For a literal ', use ''.")
      result.pieces.add (if stop == start + 2: "'" else: format[start + 1 .. stop - 2], true)
    elif format[start] in " -/:()[],.":
      result.pieces.add ($format[start], true)
    else:
      while stop < format.len and format[stop] == format[start]: inc stop
      let pattern = format[start ..< stop]
      if not isPattern(pattern): raise newException(TimeFormatParseError, "'" & pattern & "' is not a valid pattern")
      result.pieces.add (pattern, false)
    start = stop

proc zeroFilled(digits: string; width: int): string {.importjs: "#.padStart(#, \"0\")".}
proc padded(number, width: int): string = (if number < 0: "-" else: "") & zeroFilled($abs(number), width)
proc fullYear(year: int): string = (if year > 9999: "+" else: "") & padded(year, 4)

proc offsetText(dt: DateTime; pattern: string): string =
  if dt.timezone.name == "Etc/UTC": return "Z"
  let size = abs(dt.utcOffset)
  let separator = if pattern[0] == 'z': ":" else: ""
  result = (if dt.utcOffset > 0: "-" else: "+") & padded(size div 3_600, min(pattern.len, 2))
  if pattern.len > 2: result.add separator & padded(size div 60 mod 60, 2)
  if pattern.len > 3: result.add separator & padded(size mod 60, 2)

proc fieldText(dt: DateTime; pattern: string; loc: DateTimeLocale): string =
  let width = pattern.len
  let yearOfEra = if dt.year > 0: dt.year else: 1 - dt.year
  case pattern
  of "d", "dd": padded(dt.monthday, width)
  of "ddd": loc.ddd[dt.weekday]
  of "dddd": loc.dddd[dt.weekday]
  of "M", "MM": padded(dt.monthZero, width)
  of "MMM": loc.MMM[dt.month]
  of "MMMM": loc.MMMM[dt.month]
  of "h", "hh": padded((dt.hour + 11) mod 12 + 1, width)
  of "H", "HH": padded(dt.hour, width)
  of "m", "mm": padded(dt.minute, width)
  of "s", "ss": padded(dt.second, width)
  of "t", "tt": substr(if dt.hour < 12: "AM" else: "PM", 0, width - 1)
  of "fff", "ffffff", "fffffffff": padded(dt.nanosecond, 9).substr(0, width - 1)
  of "yy": padded(yearOfEra mod 100, 2)
  of "yyyy": fullYear(yearOfEra)
  of "YYYY": $yearOfEra
  of "uuuu": fullYear(dt.year)
  of "UUUU": $dt.year
  of "g": (if dt.year > 0: "AD" else: "BC")
  of "GG": padded(int(dt.getIsoWeekAndYear.isoyear) mod 100, 2)
  of "GGGG": $dt.getIsoWeekAndYear.isoyear
  of "V", "VV": padded(dt.getIsoWeekAndYear.isoweek, width)
  else: offsetText(dt, pattern)

proc format*(dt: DateTime; f: TimeFormat; loc: DateTimeLocale = DefaultLocale): string =
  requireSet dt
  for piece in f.pieces: result.add(if piece.literal: piece.text else: fieldText(dt, piece.text, loc))

proc format*(dt: DateTime; f: string; loc: DateTimeLocale = DefaultLocale): string = dt.format(initTimeFormat(f), loc)
proc format*(time: Time; f: string; zone: Timezone = local()): string = time.inZone(zone).format(f)

template vetted(f: string): TimeFormat =
  ## A constant format is checked while transpiling.
  static: discard initTimeFormat(f)
  initTimeFormat(f)

template format*(dt: DateTime; f: static[string]): string = format(dt, vetted(f))
template format*(time: Time; f: static[string]; zone: Timezone = local()): string =
  format(inZone(time, zone), vetted(f))

proc getDateStr*(dt = now()): string = $dt.year & '-' & padded(dt.monthZero, 2) & '-' & padded(dt.monthday, 2)

proc getClockStr*(dt = now()): string =
  requireSet dt
  padded(dt.hour, 2) & ':' & padded(dt.minute, 2) & ':' & padded(dt.second, 2)

proc `$`*(dt: DateTime): string =
  if not dt.isInitialized: return "Uninitialized DateTime"
  let day = fullYear(if dt.year > 0: dt.year else: 1 - dt.year) & '-' & padded(dt.monthZero, 2) & '-' &
    padded(dt.monthday, 2)
  day & 'T' & getClockStr(dt) & offsetText(dt, "zzz")

proc `$`*(time: Time): string = $time.local

proc formatValue*(result: var string; value: DateTime | Time; specifier: string) =
  result.add(if specifier == "": $value else: format(value, specifier))
