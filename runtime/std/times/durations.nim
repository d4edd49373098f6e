## Lengths of time that are the same on every date.

type
  Duration* = object
    seconds: int64
    nanosecond: NanosecondRange
  TimeUnit* = enum Nanoseconds, Microseconds, Milliseconds, Seconds, Minutes, Hours, Days, Weeks, Months, Years
  FixedTimeUnit* = range[Nanoseconds .. Weeks]
  DurationParts* = array[FixedTimeUnit, int64]

const
  billion = 1_000_000_000'i64
  nanosecondsIn: DurationParts =
    [1'i64, 1_000, 1_000_000, billion, 60 * billion, 3_600 * billion, 86_400 * billion, 604_800 * billion]
  DurationZero* = Duration()

proc convert*[T: SomeInteger](unitFrom, unitTo: FixedTimeUnit; quantity: T): T =
  if unitFrom < unitTo: T(int64(quantity) div (nanosecondsIn[unitTo] div nanosecondsIn[unitFrom]))
  else: T(int64(quantity) * (nanosecondsIn[unitFrom] div nanosecondsIn[unitTo]))

proc carried(seconds, nanoseconds: int64): Duration =
  Duration(seconds: seconds + floorDiv(nanoseconds, billion), nanosecond: int(floorMod(nanoseconds, billion)))

proc initDuration*(nanoseconds, microseconds, milliseconds, seconds, minutes, hours, days, weeks: int64 = 0): Duration =
  let whole = (((weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60 + seconds
  carried(whole + milliseconds div 1_000 + microseconds div 1_000_000 + nanoseconds div billion,
    milliseconds mod 1_000 * 1_000_000 + microseconds mod 1_000_000 * 1_000 + nanoseconds mod billion)

proc inSeconds*(dur: Duration): int64 = dur.seconds + ord(dur.seconds < 0 and dur.nanosecond > 0)

proc fraction(dur: Duration): int64 =
  ## The nanoseconds that `inSeconds` leaves over, with their sign.
  (dur.seconds - dur.inSeconds) * billion + dur.nanosecond

proc inWeeks*(dur: Duration): int64 = dur.inSeconds div 604_800
proc inDays*(dur: Duration): int64 = dur.inSeconds div 86_400
proc inHours*(dur: Duration): int64 = dur.inSeconds div 3_600
proc inMinutes*(dur: Duration): int64 = dur.inSeconds div 60
proc inMilliseconds*(dur: Duration): int64 = dur.inSeconds * 1_000 + dur.fraction div 1_000_000
proc inMicroseconds*(dur: Duration): int64 = dur.inSeconds * 1_000_000 + dur.fraction div 1_000
proc inNanoseconds*(dur: Duration): int64 = dur.inSeconds * billion + dur.fraction

proc toParts*(dur: Duration): DurationParts =
  let (whole, rest) = (dur.inSeconds, dur.fraction)
  [rest mod 1_000, rest div 1_000 mod 1_000, rest div 1_000_000, whole mod 60, whole div 60 mod 60,
    whole div 3_600 mod 24, whole div 86_400 mod 7, whole div 604_800]

proc inWords[T](parts: openArray[T]): string =
  const units = ["nanosecond", "microsecond", "millisecond", "second", "minute", "hour", "day", "week", "month", "year"]
  var phrases: seq[string]
  for index in countdown(parts.high, 0):
    if parts[index] != 0: phrases.add $parts[index] & ' ' & units[index] & (if abs(parts[index]) == 1: "" else: "s")
  if phrases.len == 0: return "0 nanoseconds"
  result = phrases[0]
  for index in 1 .. phrases.high:
    if phrases.len > 2: result.add ','
    result.add (if index == phrases.high: " and " else: " ") & phrases[index]

proc `$`*(dur: Duration): string = inWords(dur.toParts)

proc `+`*(a, b: Duration): Duration = carried(a.seconds + b.seconds, a.nanosecond + b.nanosecond)
proc `-`*(a, b: Duration): Duration = carried(a.seconds - b.seconds, a.nanosecond - b.nanosecond)
proc `-`*(a: Duration): Duration = carried(-a.seconds, -a.nanosecond)
proc `*`*(a: int64; b: Duration): Duration = carried(a * b.seconds, a * b.nanosecond)
proc `*`*(a: Duration; b: int64): Duration = b * a
proc `div`*(a: Duration; b: int64): Duration =
  carried(a.seconds div b, (a.seconds mod b * billion + a.nanosecond) div b)
proc `+=`*(d1: var Duration; d2: Duration) = d1 = d1 + d2
proc `-=`*(dt: var Duration; ti: Duration) = dt = dt - ti
proc `*=`*(a: var Duration; b: int) = a = a * b
proc abs*(a: Duration): Duration = (if a.seconds < 0: -a else: a)

template ordered(T: untyped) {.dirty.} =
  proc `==`*(a, b: T): bool = a.seconds == b.seconds and a.nanosecond == b.nanosecond
  proc `<`*(a, b: T): bool = (if a.seconds == b.seconds: a.nanosecond < b.nanosecond else: a.seconds < b.seconds)
  proc `<=`*(a, b: T): bool = not (b < a)
  proc high*(typ: typedesc[T]): T = T(seconds: high(int64), nanosecond: 999_999_999)

ordered Duration
proc low*(typ: typedesc[Duration]): Duration = Duration(seconds: low(int64))
