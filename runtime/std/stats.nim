## Statistics of a series of numbers, kept up to date without storing the series.

import std/math

type
  RunningStat* = object
    n*: int
    min*, max*, sum*: float
    average: float
    squares, cubes, fourths: float # The sums of those powers of the deviations from the average.
  RunningRegress* = object
    n*: int
    x_stats*, y_stats*: RunningStat
    products: float # The sum of the products of the two deviations.

proc clear*(s: var RunningStat) = reset s

proc push*(s: var RunningStat; x: float) =
  s.min = if s.n == 0: x else: min(s.min, x)
  s.max = if s.n == 0: x else: max(s.max, x)
  s.sum += x
  inc s.n
  let count = float(s.n)
  let shift = (x - s.average) / count
  let gain = (x - s.average) * shift * (count - 1)
  let squared = shift * shift
  s.fourths += gain * squared * (count * count - 3 * count + 3) + 6 * squared * s.squares - 4 * shift * s.cubes
  s.cubes += gain * shift * (count - 2) - 3 * shift * s.squares
  s.squares += gain
  s.average += shift

proc push*(s: var RunningStat; x: int) = s.push float(x)

proc push*(s: var RunningStat; x: openArray[float | int]) =
  for each in x: s.push each

proc mean*(s: RunningStat): float = s.average
proc variance*(s: RunningStat): float = s.squares / float(s.n)
proc varianceS*(s: RunningStat): float = (if s.n > 1: s.squares / float(s.n - 1) else: 0.0)
proc standardDeviation*(s: RunningStat): float = sqrt(s.variance)
proc standardDeviationS*(s: RunningStat): float = sqrt(s.varianceS)
proc skewness*(s: RunningStat): float = sqrt(float(s.n)) * s.cubes / pow(s.squares, 1.5)
proc skewnessS*(s: RunningStat): float = sqrt(float(s.n * (s.n - 1))) * s.skewness / float(s.n - 2)
proc kurtosis*(s: RunningStat): float = float(s.n) * s.fourths / (s.squares * s.squares) - 3

proc kurtosisS*(s: RunningStat): float =
  float(s.n - 1) / float((s.n - 2) * (s.n - 3)) * (float(s.n + 1) * s.kurtosis + 6)

proc `+`*(a, b: RunningStat): RunningStat =
  ## As in Nim, `sum` starts again from zero.
  let (p, q, count) = (float(a.n), float(b.n), float(a.n + b.n))
  let gap = b.average - a.average
  let squared = gap * gap
  RunningStat(n: a.n + b.n, min: min(a.min, b.min), max: max(a.max, b.max),
    average: (p * a.average + q * b.average) / count,
    squares: a.squares + b.squares + squared * p * q / count,
    cubes: a.cubes + b.cubes + gap * squared * p * q * (p - q) / (count * count) +
      3 * gap * (p * b.squares - q * a.squares) / count,
    fourths: a.fourths + b.fourths + squared * squared * p * q * (p * p - p * q + q * q) / (count * count * count) +
      (6 * squared * (p * p * b.squares + q * q * a.squares) / (count * count) +
      4 * gap * (p * b.cubes - q * a.cubes) / count))

proc `+=`*(a: var RunningStat; b: RunningStat) = a = a + b

proc `$`*(a: RunningStat): string =
  "RunningStat(\n  number of probes: " & $a.n & "\n  max: " & $a.max & "\n  min: " & $a.min & "\n  sum: " & $a.sum &
    "\n  mean: " & $a.mean & "\n  std deviation: " & $a.standardDeviation & "\n)"

proc summary[T](x: openArray[T]): RunningStat =
  for each in x: result.push float(each)

template ofSeries(name: untyped) {.dirty.} =
  proc name*[T](x: openArray[T]): float = name(summary(x))

ofSeries mean
ofSeries variance
ofSeries varianceS
ofSeries standardDeviation
ofSeries standardDeviationS
ofSeries skewness
ofSeries skewnessS
ofSeries kurtosis
ofSeries kurtosisS

proc clear*(r: var RunningRegress) = reset r

proc push*(r: var RunningRegress; x, y: float) =
  r.products += (r.x_stats.mean - x) * (r.y_stats.mean - y) * float(r.n) / float(r.n + 1)
  r.x_stats.push x
  r.y_stats.push y
  inc r.n

proc push*(r: var RunningRegress; x, y: int) = r.push(float(x), float(y))

proc push*(r: var RunningRegress; x, y: openArray[float | int]) =
  assert x.len == y.len
  for index in 0 ..< x.len: r.push(x[index], y[index])

proc slope*(r: RunningRegress): float = r.products / (r.x_stats.varianceS * float(r.n - 1))
proc intercept*(r: RunningRegress): float = r.y_stats.mean - r.slope * r.x_stats.mean

proc correlation*(r: RunningRegress): float =
  r.products / (float(r.n) * (r.x_stats.standardDeviation * r.y_stats.standardDeviation))

proc `+`*(a, b: RunningRegress): RunningRegress =
  let between = float(a.n * b.n) * (b.x_stats.mean - a.x_stats.mean) * (b.y_stats.mean - a.y_stats.mean)
  RunningRegress(n: a.n + b.n, x_stats: a.x_stats + b.x_stats, y_stats: a.y_stats + b.y_stats,
    products: a.products + b.products + between / float(a.n + b.n))

proc `+=`*(a: var RunningRegress; b: RunningRegress) = a = a + b
