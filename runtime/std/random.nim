## Pseudo-random numbers from xoroshiro128+. A seed gives the sequence that it gives in native Nim.

import std/math

type Rand* = object
  # The two 64-bit words of the state, in halves: bigints would be many times slower.
  aHigh, aLow, bHigh, bLow: uint32

const unseeded = Rand(aHigh: 0x69B4C98C'u32, aLow: 0xB8530805'u32, bHigh: 0xD1DD3004'u32, bLow: 0x688D67CA'u32)

var shared = unseeded
var sharedAtCompileTime {.compileTime.} = unseeded

proc sharedState(): var Rand =
  when nimvm: return sharedAtCompileTime
  else: return shared

template randState*(): untyped = sharedState()

proc advance(r: var Rand): tuple[upper, lower: uint32] =
  let lower = r.aLow + r.bLow
  result = (r.aHigh + r.bHigh + uint32(lower < r.aLow), lower)
  let mixedHigh = r.aHigh xor r.bHigh
  let mixedLow = r.aLow xor r.bLow
  let rotatedHigh = (r.aLow shl 23) or (r.aHigh shr 9)
  let rotatedLow = (r.aHigh shl 23) or (r.aLow shr 9)
  r.aHigh = rotatedHigh xor mixedHigh xor ((mixedHigh shl 14) or (mixedLow shr 18))
  r.aLow = rotatedLow xor mixedLow xor (mixedLow shl 14)
  r.bHigh = (mixedLow shl 4) or (mixedHigh shr 28)
  r.bLow = (mixedHigh shl 4) or (mixedLow shr 28)

proc next*(r: var Rand): uint64 =
  let drawn = r.advance
  (uint64(drawn.upper) shl 32) or uint64(drawn.lower)

proc skipRandomNumbers*(s: var Rand) =
  var ahead = Rand()
  for word in [0xeba5facb'u32, 0xbeac0467'u32, 0x86aa9922'u32, 0xd86b048b'u32]:
    for bit in 0 ..< 32:
      if ((word shr bit) and 1) == 1:
        for total, part in fields(ahead, s): total = total xor part
      discard s.advance
  s = ahead

proc initRand*(seed: int64): Rand =
  let start = if seed == 0: int64(high(int32)) else: seed
  result = Rand(aHigh: cast[uint32](start shr 48), aLow: cast[uint32](start shr 16), bLow: uint32(start and 0xffff))
  result.skipRandomNumbers
  discard result.advance

proc hostRandom(): float {.importjs: "Math.random()".}

proc initRand*(): Rand =
  when nimvm: result = initRand(int64(sharedAtCompileTime.next shr 1))
  else: result = initRand(int64(hostRandom() * 9e15))

proc randomize*(seed: int64) {.sideEffect.} = randState() = initRand(seed)
proc randomize*() {.sideEffect.} = randState() = initRand()

proc upTo(r: var Rand; most: uint64): uint64 =
  if most == 0: return 0
  result = r.next
  if most == high(uint64): return
  # Draws from the incomplete last round would favour small results.
  while result > high(uint64) - high(uint64) mod most: result = r.next
  result = result mod (most + 1)

proc rand*(r: var Rand; max: Natural): int =
  const fastLimit = 1 shl 21
  if max == 0 or max >= fastLimit: return int(r.upTo(uint64(max)))
  var drawn = r.advance
  while drawn.upper == high(uint32) and uint64(not drawn.lower) < high(uint64) mod uint64(max): drawn = r.advance
  (int(drawn.upper) mod (max + 1) * 0x1_0000_0000.int + int(drawn.lower)) mod (max + 1)

proc rand*(r: var Rand; max: range[0.0 .. high(float)]): float =
  let drawn = r.advance
  (float(drawn.upper) * 1048576.0 + float(drawn.lower shr 12)) / 4503599627370496.0 * max

proc rand*[T: Ordinal or SomeFloat](r: var Rand; x: HSlice[T, T]): T =
  assert x.a <= x.b
  when T is SomeFloat: T(r.rand(x.b - x.a) + x.a)
  elif sizeof(T) == 8 and T isnot int: cast[T](r.upTo(cast[uint64](x.b) - cast[uint64](x.a)) + cast[uint64](x.a))
  elif T is int:
    if x.a < 0 and x.b > high(int) + x.a: T(cast[int64](r.upTo(cast[uint64](x.b) - cast[uint64](x.a))) + x.a)
    else: T(r.rand(x.b - x.a) + x.a)
  else: T(r.rand(ord(x.b) - ord(x.a)) + ord(x.a))

proc rand*[T: Ordinal](r: var Rand; t: typedesc[T]): T =
  when T is (range or enum): r.rand(low(T) .. high(T))
  elif T is bool: r.advance.upper < 0x8000_0000'u32
  elif T is int: (when high(int) == high(int64): cast[int](r.next) else: int(cast[int64](r.next) div 1025))
  elif sizeof(T) == 8: cast[T](r.next)
  else: cast[T](r.advance.upper shr (32 - sizeof(T) * 8))

proc sample*[T](r: var Rand; s: set[T]): T =
  assert card(s) != 0
  var skipped = r.rand(card(s) - 1)
  for member in s:
    if skipped == 0: return member
    dec skipped

proc sample*[T](r: var Rand; a: openArray[T]): T = a[r.rand(0 .. a.high)]

proc sample*[T, U](r: var Rand; a: openArray[T]; cdf: openArray[U]): T =
  assert cdf.len == a.len and float(cdf[^1]) > 0.0
  let drawn = U(r.rand(float(cdf[^1])))
  var (first, stop) = (0, cdf.len)
  while first < stop:
    let middle = (first + stop) div 2
    if drawn < cdf[middle]: stop = middle else: first = middle + 1
  a[first]

proc gauss*(r: var Rand; mu = 0.0; sigma = 1.0): float =
  ## By the ratio of uniforms.
  while true:
    let u = r.rand(1.0)
    let v = (2.0 * r.rand(1.0) - 1.0) * sqrt(2 / E)
    if v * v <= -4.0 * u * u * ln(u): return mu + sigma * (v / u)

proc shuffle*[T](r: var Rand; x: var openArray[T]) =
  for last in countdown(x.high, 1): swap x[last], x[r.rand(last)]

proc rand*(max: int): int {.sideEffect.} = randState().rand(max)
proc rand*(max: float): float {.sideEffect.} = randState().rand(max)
proc rand*[T: Ordinal or SomeFloat](x: HSlice[T, T]): T {.sideEffect.} = randState().rand(x)
proc rand*[T: Ordinal](t: typedesc[T]): T {.sideEffect.} = randState().rand(t)
proc sample*[T](s: set[T]): T {.sideEffect.} = randState().sample(s)
proc sample*[T](a: openArray[T]): T {.sideEffect.} = randState().sample(a)
proc sample*[T, U](a: openArray[T]; cdf: openArray[U]): T {.sideEffect.} = randState().sample(a, cdf)
proc gauss*(mu = 0.0; sigma = 1.0): float {.sideEffect.} = randState().gauss(mu, sigma)
proc shuffle*[T](x: var openArray[T]) {.sideEffect.} = randState().shuffle(x)
