## Lengths of time in calendar units, which depend on the date that they start from.

type
  TimeInterval* = object
    nanoseconds*, microseconds*, milliseconds*, seconds*, minutes*, hours*, days*, weeks*, months*, years*: int
  TimeIntervalParts* = array[TimeUnit, int]

proc initTimeInterval*(nanoseconds, microseconds, milliseconds, seconds, minutes, hours, days, weeks, months,
    years: int = 0): TimeInterval =
  TimeInterval(nanoseconds: nanoseconds, microseconds: microseconds, milliseconds: milliseconds, seconds: seconds,
    minutes: minutes, hours: hours, days: days, weeks: weeks, months: months, years: years)

proc nanoseconds*(nanos: int): TimeInterval = TimeInterval(nanoseconds: nanos)
proc microseconds*(micros: int): TimeInterval = TimeInterval(microseconds: micros)
proc milliseconds*(ms: int): TimeInterval = TimeInterval(milliseconds: ms)
proc seconds*(s: int): TimeInterval = TimeInterval(seconds: s)
proc minutes*(m: int): TimeInterval = TimeInterval(minutes: m)
proc hours*(h: int): TimeInterval = TimeInterval(hours: h)
proc days*(d: int): TimeInterval = TimeInterval(days: d)
proc weeks*(w: int): TimeInterval = TimeInterval(weeks: w)
proc months*(m: int): TimeInterval = TimeInterval(months: m)
proc years*(y: int): TimeInterval = TimeInterval(years: y)

proc toParts*(ti: TimeInterval): TimeIntervalParts =
  [ti.nanoseconds, ti.microseconds, ti.milliseconds, ti.seconds, ti.minutes, ti.hours, ti.days, ti.weeks, ti.months,
    ti.years]

proc `$`*(ti: TimeInterval): string = inWords(ti.toParts)

proc `+`*(ti1, ti2: TimeInterval): TimeInterval =
  result = ti1
  for total, added in fields(result, ti2): total += added

proc `-`*(ti: TimeInterval): TimeInterval =
  for negated, part in fields(result, ti): negated = -part

proc `-`*(ti1, ti2: TimeInterval): TimeInterval = ti1 + -ti2

proc clockPart(ti: TimeInterval): Duration =
  initDuration(ti.nanoseconds, ti.microseconds, ti.milliseconds, ti.seconds, ti.minutes, ti.hours)

proc `+`*(dt: DateTime; interval: TimeInterval): DateTime =
  let day = dayNumber(dt.year + interval.years, dt.monthZero + interval.months,
    dt.monthday + interval.weeks * 7 + interval.days)
  (if day == dt.dayNumber: dt else: dt.timezone.showing(dt.readingOn(day))) + interval.clockPart

proc `+`*(time: Time; interval: TimeInterval): Time =
  if interval.years == 0 and interval.months == 0 and interval.weeks == 0 and interval.days == 0:
    time + interval.clockPart
  else:
    toTime(time.local + interval)

proc `-`*(dt: DateTime; interval: TimeInterval): DateTime = dt + -interval
proc `-`*(time: Time; interval: TimeInterval): Time = time + -interval
proc `+=`*(a: var TimeInterval; b: TimeInterval) = a = a + b
proc `-=`*(a: var TimeInterval; b: TimeInterval) = a = a - b
proc `+=`*(a: var DateTime; b: TimeInterval) = a = a + b
proc `-=`*(a: var DateTime; b: TimeInterval) = a = a - b
proc `+=`*(t: var Time; b: TimeInterval) = t = t + b
proc `-=`*(t: var Time; b: TimeInterval) = t = t - b

proc between*(startDt, endDt: DateTime): TimeInterval =
  if startDt.timezone != endDt.timezone: return between(startDt.utc, endDt.utc)
  if endDt < startDt: return -between(endDt, startDt)
  let lastDay = max(startDt.dayNumber, endDt.dayNumber - ord(endDt.readingOn(0) < startDt.readingOn(0)))
  template dayAfter(months: int): int = dayNumber(startDt.year, startDt.monthZero + months, startDt.monthday)
  var months = (endDt.year - startDt.year) * 12 + endDt.monthZero - startDt.monthZero
  while dayAfter(months) > lastDay: dec months
  let years = months div 12
  # A month does not count if it ends right on the day that a missing monthday runs on to.
  if dayAfter(months) == lastDay and lastDay >= dayNumber(startDt.year, startDt.monthZero + months + 1, 1): dec months
  let days = lastDay - dayAfter(months)
  result = TimeInterval(years: years, months: months - years * 12, weeks: days div 7, days: days mod 7)
  let rest = toParts(endDt - (startDt + result))
  result.hours = int(rest[Hours] + rest[Days] * 24)
  result.minutes = int(rest[Minutes])
  result.seconds = int(rest[Seconds])
  result.milliseconds = int(rest[Milliseconds])
  result.microseconds = int(rest[Microseconds])
  result.nanoseconds = int(rest[Nanoseconds])
