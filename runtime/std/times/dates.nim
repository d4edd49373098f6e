## A moment as a calendar and a clock show it.

type DateTime* = object of RootObj
  year: int
  monthZero, monthdayZero: int # Zero until the value is set.
  yearday: YeardayRange
  weekday: WeekDay
  hour: HourRange
  minute: MinuteRange
  second: SecondRange
  nanosecond: NanosecondRange
  timezone: Timezone
  utcOffset: int
  isDst: bool

proc isInitialized*(dt: DateTime): bool = dt.monthZero != 0
proc requireSet(dt: DateTime) = assert dt.monthdayZero != 0, "Uninitialized datetime"

template property(name, setter, T: untyped) {.dirty.} =
  proc name*(dt: DateTime): T =
    requireSet dt
    dt.name
  proc setter*(dt: var DateTime; value: T) {.deprecated: "make a new DateTime".} = dt.name = value

property nanosecond, `nanosecond=`, NanosecondRange
property second, `second=`, SecondRange
property minute, `minute=`, MinuteRange
property hour, `hour=`, HourRange
property year, `year=`, int
property weekday, `weekday=`, WeekDay
property yearday, `yearday=`, YeardayRange
property isDst, `isDst=`, bool
property timezone, `timezone=`, Timezone
property utcOffset, `utcOffset=`, int

proc `monthdayZero=`*(dt: var DateTime; value: int) {.deprecated: "make a new DateTime".} = dt.monthdayZero = value
proc `monthZero=`*(dt: var DateTime; value: int) {.deprecated: "make a new DateTime".} = dt.monthZero = value

proc monthday*(dt: DateTime): MonthdayRange =
  requireSet dt
  dt.monthdayZero

proc month*(dt: DateTime): Month =
  requireSet dt
  Month(dt.monthZero)

proc dayNumber(dt: DateTime): int = dayNumber(dt.year, dt.monthZero, dt.monthday)
proc isLeapDay*(dt: DateTime): bool = dt.month == mFeb and dt.monthday == 29

proc reading(day, hour, minute, second: int; nanosecond: NanosecondRange): Time =
  ## The moment at which a clock in UTC shows this.
  initTime(int64(day) * secondsPerDay + (hour * 60 + minute) * 60 + second, nanosecond)

proc readingOn(dt: DateTime; day: int): Time = reading(day, dt.hour, dt.minute, dt.second, dt.nanosecond)

proc toTime*(dt: DateTime): Time =
  reading(dt.dayNumber, dt.hour, dt.minute, dt.second + dt.utcOffset, dt.nanosecond)

proc toDateTime(zoned: ZonedTime; zone: Timezone): DateTime =
  let shown = zoned.time.seconds - zoned.utcOffset
  let day = int(floorDiv(shown, secondsPerDay))
  let clock = int(floorMod(shown, secondsPerDay))
  let year = yearOf(day)
  var month = 12
  while dayNumber(year, month, 1) > day: dec month
  DateTime(nanosecond: zoned.time.nanosecond, second: clock mod 60, minute: clock div 60 mod 60, hour: clock div 3_600,
    monthdayZero: day - dayNumber(year, month, 0), monthZero: month, year: year, weekday: weekdayOf(day),
    yearday: day - dayNumber(year, 1, 1), isDst: zoned.isDst, timezone: zone, utcOffset: zoned.utcOffset)

proc showing(zone: Timezone; shown: Time): DateTime = toDateTime(zone.zonedTimeFromAdjTime(shown), zone)

proc inZone*(time: Time; zone: Timezone): DateTime = toDateTime(zone.zonedTimeFromTime(time), zone)
proc inZone*(dt: DateTime; zone: Timezone): DateTime = dt.toTime.inZone(zone)
proc utc*(dt: DateTime): DateTime = dt.inZone(utc())
proc utc*(t: Time): DateTime = t.inZone(utc())
proc local*(dt: DateTime): DateTime = dt.inZone(local())
proc local*(t: Time): DateTime = t.inZone(local())
proc now*(): DateTime = getTime().local

proc dateTime*(year: int; month: Month; monthday: MonthdayRange; hour: HourRange = 0; minute: MinuteRange = 0;
    second: SecondRange = 0; nanosecond: NanosecondRange = 0; zone: Timezone = local()): DateTime =
  zone.showing reading(validDay(year, month, monthday), hour, minute, second, nanosecond)

proc initDateTime*(monthday: MonthdayRange; month: Month; year: int; hour: HourRange; minute: MinuteRange;
    second: SecondRange; nanosecond: NanosecondRange; zone: Timezone = local()): DateTime =
  dateTime(year, month, monthday, hour, minute, second, nanosecond, zone)

proc initDateTime*(monthday: MonthdayRange; month: Month; year: int; hour: HourRange; minute: MinuteRange;
    second: SecondRange; zone: Timezone = local()): DateTime =
  dateTime(year, month, monthday, hour, minute, second, 0, zone)

proc initDateTime*(weekday: WeekDay; isoweek: IsoWeekRange; isoyear: IsoYear; hour: HourRange; minute: MinuteRange;
    second: SecondRange; nanosecond: NanosecondRange; zone: Timezone = local()): DateTime =
  zone.showing reading(firstIsoDay(int(isoyear)) + (isoweek - 1) * 7 + ord(weekday), hour, minute, second, nanosecond)

proc initDateTime*(weekday: WeekDay; isoweek: IsoWeekRange; isoyear: IsoYear; hour: HourRange; minute: MinuteRange;
    second: SecondRange; zone: Timezone = local()): DateTime =
  initDateTime(weekday, isoweek, isoyear, hour, minute, second, 0, zone)

proc getIsoWeekAndYear*(dt: DateTime): tuple[isoweek: IsoWeekRange, isoyear: IsoYear] =
  let year = yearOf(dt.dayNumber - ord(dt.weekday) + 3) # A week belongs to the year of its Thursday.
  (IsoWeekRange((dt.dayNumber - firstIsoDay(year)) div 7 + 1), IsoYear(year))

proc `+`*(dt: DateTime; dur: Duration): DateTime = inZone(dt.toTime + dur, dt.timezone)
proc `-`*(dt: DateTime; dur: Duration): DateTime = inZone(dt.toTime - dur, dt.timezone)
proc `-`*(dt1, dt2: DateTime): Duration = dt1.toTime - dt2.toTime
proc `+=`*(a: var DateTime; b: Duration) = a = a + b
proc `-=`*(a: var DateTime; b: Duration) = a = a - b
proc `<`*(a, b: DateTime): bool = a.toTime < b.toTime
proc `<=`*(a, b: DateTime): bool = a.toTime <= b.toTime

proc `==`*(a, b: DateTime): bool =
  if a.isInitialized and b.isInitialized: a.toTime == b.toTime else: a.isInitialized == b.isInitialized
