## The Gregorian calendar, extended to all years.

type
  Month* = enum
    mJan = (1, "January"), mFeb = "February", mMar = "March", mApr = "April", mMay = "May", mJun = "June",
    mJul = "July", mAug = "August", mSep = "September", mOct = "October", mNov = "November", mDec = "December"
  WeekDay* = enum
    dMon = "Monday", dTue = "Tuesday", dWed = "Wednesday", dThu = "Thursday", dFri = "Friday", dSat = "Saturday",
    dSun = "Sunday"
  MonthdayRange* = range[1 .. 31]
  HourRange* = range[0 .. 23]
  MinuteRange* = range[0 .. 59]
  SecondRange* = range[0 .. 60]
  YeardayRange* = range[0 .. 365]
  NanosecondRange* = range[0 .. 999_999_999]
  IsoWeekRange* = range[1 .. 53]
  IsoYear* = distinct int

const secondsPerDay = 86_400

proc `==`*(a, b: IsoYear): bool {.borrow.}
proc `$`*(p: IsoYear): string {.borrow.}

proc isLeapYear*(year: int): bool = year mod (if year mod 100 == 0: 400 else: 4) == 0
proc getDaysInYear*(year: int): int = 365 + ord(isLeapYear(year))

proc getDaysInMonth*(month: Month; year: int): int =
  if month == mFeb: 28 + ord(isLeapYear(year)) elif month in {mApr, mJun, mSep, mNov}: 30 else: 31

proc dayNumber(year, month, monthday: int): int =
  ## Days since 1 January 1970. A month or a day past the end runs on into the next.
  let months = year * 12 + month - 3 # Counting from March puts the leap day last.
  let years = floorDiv(months, 12)
  let leapDays = floorDiv(years, 4) - floorDiv(years, 100) + floorDiv(years, 400)
  years * 365 + leapDays + (floorMod(months, 12) * 306 + 5) div 10 + monthday - 719_469

proc yearOf(day: int): int =
  result = 1971 + floorDiv(day * 400, 146_097)
  while dayNumber(result, 1, 1) > day: dec result

proc weekdayOf(day: int): WeekDay = WeekDay(floorMod(day + 3, 7))

proc validDay(year: int; month: Month; monthday: int): int =
  assert monthday <= getDaysInMonth(month, year),
    $year & (if month < mOct: "-0" else: "-") & $ord(month) & "-" & $monthday & " is not a valid date"
  dayNumber(year, ord(month), monthday)

proc getDayOfYear*(monthday: MonthdayRange; month: Month; year: int): YeardayRange =
  validDay(year, month, monthday) - dayNumber(year, 1, 1)

proc getDayOfWeek*(monthday: MonthdayRange; month: Month; year: int): WeekDay =
  weekdayOf(validDay(year, month, monthday))

proc firstIsoDay(year: int): int =
  let fourth = dayNumber(year, 1, 4)
  fourth - ord(weekdayOf(fourth))

proc getWeeksInIsoYear*(y: IsoYear): IsoWeekRange = (firstIsoDay(int(y) + 1) - firstIsoDay(int(y))) div 7
