## A clock that never goes back.

import std/times

type MonoTime* = object
  ticks: int64

proc monotonicNanoseconds(): int64 {.runtime: "clock".}

proc getMonoTime*(): MonoTime = MonoTime(ticks: monotonicNanoseconds())
proc ticks*(t: MonoTime): int64 = t.ticks
proc `$`*(t: MonoTime): string = $t.ticks
proc `-`*(a, b: MonoTime): Duration = initDuration(nanoseconds = a.ticks - b.ticks)
proc `+`*(a: MonoTime; b: Duration): MonoTime = MonoTime(ticks: a.ticks + b.inNanoseconds)
proc `-`*(a: MonoTime; b: Duration): MonoTime = MonoTime(ticks: a.ticks - b.inNanoseconds)
proc `<`*(a, b: MonoTime): bool = a.ticks < b.ticks
proc `<=`*(a, b: MonoTime): bool = a.ticks <= b.ticks
proc `==`*(a, b: MonoTime): bool = a.ticks == b.ticks
proc high*(typ: typedesc[MonoTime]): MonoTime = MonoTime(ticks: high(int64))
proc low*(typ: typedesc[MonoTime]): MonoTime = MonoTime(ticks: low(int64))
