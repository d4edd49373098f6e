## Points in time, and the zones that they are seen from.

type
  Time* = object
    seconds: int64
    nanosecond: NanosecondRange
  ZonedTime* = object
    time*: Time
    utcOffset*: int ## Seconds west of UTC.
    isDst*: bool
  Timezone* = ref object
    name: string
    fromTime, fromAdjTime: proc (time: Time): ZonedTime

ordered Time
proc low*(typ: typedesc[Time]): Time = Time()

proc initTime*(unix: int64; nanosecond: NanosecondRange): Time = Time(seconds: unix, nanosecond: nanosecond)
proc nanosecond*(time: Time): NanosecondRange = time.nanosecond
proc fromUnix*(unix: int64): Time = Time(seconds: unix)
proc toUnix*(t: Time): int64 = t.seconds
proc toUnixFloat*(t: Time): float = float(t.seconds) + t.nanosecond / 1_000_000_000
proc fromUnixFloat*(seconds: float): Time = initTime(int64(floor(seconds)), int((seconds - floor(seconds)) * 1e9))

proc `-`*(a, b: Time): Duration = carried(a.seconds - b.seconds, a.nanosecond - b.nanosecond)

proc `+`*(a: Time; b: Duration): Time =
  let total = carried(a.seconds + b.seconds, a.nanosecond + b.nanosecond)
  initTime(total.seconds, total.nanosecond)

proc `-`*(a: Time; b: Duration): Time = a + -b
proc `+=`*(t: var Time; b: Duration) = t = t + b
proc `-=`*(t: var Time; b: Duration) = t = t - b

const secondsFrom1601 = 11_644_473_600'i64
proc toWinTime*(t: Time): int64 = (t.seconds + secondsFrom1601) * 10_000_000 + t.nanosecond div 100

proc fromWinTime*(win: int64): Time =
  initTime(floorDiv(win, 10_000_000) - secondsFrom1601, int(floorMod(win, 10_000_000)) * 100)

proc epochTime*(): float {.runtime: "clock", sideEffect, tags: [TimeEffect].}
proc cpuTime*(): float {.runtime: "clock", sideEffect, tags: [TimeEffect].}
proc getTime*(): Time = fromUnixFloat(epochTime())

proc newTimezone*(name: string; zonedTimeFromTimeImpl: proc (time: Time): ZonedTime;
    zonedTimeFromAdjTimeImpl: proc (adjTime: Time): ZonedTime): Timezone =
  Timezone(name: name, fromTime: zonedTimeFromTimeImpl, fromAdjTime: zonedTimeFromAdjTimeImpl)

proc name*(zone: Timezone): string = zone.name
proc zonedTimeFromTime*(zone: Timezone; time: Time): ZonedTime = zone.fromTime(time)
proc zonedTimeFromAdjTime*(zone: Timezone; adjTime: Time): ZonedTime = zone.fromAdjTime(adjTime)
proc `$`*(zone: Timezone): string = (if zone.isNil: "" else: zone.name)

proc `==`*(zone1, zone2: Timezone): bool =
  if zone1.isNil or zone2.isNil: zone1.isNil and zone2.isNil else: zone1.name == zone2.name

proc localOffset(unixSeconds: float): int {.runtime: "clock".}
proc isSummerTime(unixSeconds: float): bool {.runtime: "clock".}

proc unshifted(time: Time): ZonedTime = ZonedTime(time: time)

proc localAt(time: Time): ZonedTime =
  ZonedTime(time: time, utcOffset: localOffset(float(time.seconds)), isDst: isSummerTime(float(time.seconds)))

proc localShowing(shown: Time): ZonedTime =
  ## Where clocks were changed, a reading that came twice or never is taken by the offset before the change.
  let seconds = float(shown.seconds)
  let before = localOffset(seconds - secondsPerDay)
  let after = localOffset(seconds + float(before))
  let offset = if localOffset(seconds + float(after)) == after: after else: before
  localAt(initTime(shown.seconds + offset, shown.nanosecond))

proc utc*(): Timezone = newTimezone("Etc/UTC", unshifted, unshifted)
proc local*(): Timezone = newTimezone("LOCAL", localAt, localShowing)
