## Mathematical functions. The transcendental ones may differ from C's in the last digit.

type FloatClass* = enum fcNormal, fcSubnormal, fcZero, fcNegZero, fcNan, fcInf, fcNegInf

const
  PI* = 3.141592653589793
  TAU* = 6.283185307179586
  E* = 2.718281828459045
  MaxFloat64Precision* = 16
  MaxFloat32Precision* = 8
  MaxFloatPrecision* = MaxFloat64Precision
  MinFloatNormal* = 2.225073858507201e-308

template fromJavaScript(name: untyped; wide, narrow: string) {.dirty.} =
  func name*(x: float32): float32 {.importjs: narrow.}
  func name*(x: float64): float64 {.importjs: wide.}

fromJavaScript sqrt, "Math.sqrt(#)", "Math.fround(Math.sqrt(#))"
fromJavaScript cbrt, "Math.cbrt(#)", "Math.fround(Math.cbrt(#))"
fromJavaScript ln, "Math.log(#)", "Math.fround(Math.log(#))"
fromJavaScript log2, "Math.log2(#)", "Math.fround(Math.log2(#))"
fromJavaScript log10, "Math.log10(#)", "Math.fround(Math.log10(#))"
fromJavaScript exp, "Math.exp(#)", "Math.fround(Math.exp(#))"
fromJavaScript sin, "Math.sin(#)", "Math.fround(Math.sin(#))"
fromJavaScript cos, "Math.cos(#)", "Math.fround(Math.cos(#))"
fromJavaScript tan, "Math.tan(#)", "Math.fround(Math.tan(#))"
fromJavaScript sinh, "Math.sinh(#)", "Math.fround(Math.sinh(#))"
fromJavaScript cosh, "Math.cosh(#)", "Math.fround(Math.cosh(#))"
fromJavaScript tanh, "Math.tanh(#)", "Math.fround(Math.tanh(#))"
fromJavaScript arcsin, "Math.asin(#)", "Math.fround(Math.asin(#))"
fromJavaScript arccos, "Math.acos(#)", "Math.fround(Math.acos(#))"
fromJavaScript arctan, "Math.atan(#)", "Math.fround(Math.atan(#))"
fromJavaScript arcsinh, "Math.asinh(#)", "Math.fround(Math.asinh(#))"
fromJavaScript arccosh, "Math.acosh(#)", "Math.fround(Math.acosh(#))"
fromJavaScript arctanh, "Math.atanh(#)", "Math.fround(Math.atanh(#))"
fromJavaScript floor, "Math.floor(#)", "Math.floor(#)"
fromJavaScript ceil, "Math.ceil(#)", "Math.ceil(#)"
fromJavaScript trunc, "Math.trunc(#)", "Math.trunc(#)"

func round*(x: float32): float32 {.runtime: "math".}
func round*(x: float64): float64 {.runtime: "math".}
func `mod`*(x, y: float32): float32 {.importjs: "(# % #)".}
func `mod`*(x, y: float64): float64 {.importjs: "(# % #)".}
func arctan2*(y, x: float32): float32 {.importjs: "Math.fround(Math.atan2(#, #))".}
func arctan2*(y, x: float64): float64 {.importjs: "Math.atan2(#, #)".}
func hypot*(x, y: float64): float64 {.runtime: "math".}
func pow*(x, y: float64): float64 {.runtime: "math".}
func erf*(x: float64): float64 {.runtime: "math".}
func erfc*(x: float64): float64 {.runtime: "math".}
func gamma*(x: float64): float64 {.runtime: "math".}
func lgamma*(x: float64): float64 {.runtime: "math".}
func hypot*(x, y: float32): float32 = float32(hypot(float(x), float(y)))
func pow*(x, y: float32): float32 = float32(pow(float(x), float(y)))
func erf*(x: float32): float32 = float32(erf(float(x)))
func erfc*(x: float32): float32 = float32(erfc(float(x)))
func gamma*(x: float32): float32 = float32(gamma(float(x)))
func lgamma*(x: float32): float32 = float32(lgamma(float(x)))

func log*[T: SomeFloat](x, base: T): T = ln(x) / ln(base)

template reciprocals(name, inverse, plain, plainInverse: untyped) {.dirty.} =
  func name*[T: float32 | float64](x: T): T = 1 / plain(x)
  func inverse*[T: float32 | float64](x: T): T = plainInverse(1 / x)

reciprocals cot, arccot, tan, arctan
reciprocals sec, arcsec, cos, arccos
reciprocals csc, arccsc, sin, arcsin
reciprocals coth, arccoth, tanh, arctanh
reciprocals sech, arcsech, cosh, arccosh
reciprocals csch, arccsch, sinh, arcsinh

func degToRad*[T: float32 | float64](d: T): T = d * T(PI / 180)
func radToDeg*[T: float32 | float64](d: T): T = d / T(PI / 180)

func isNaN*(x: SomeFloat): bool {.importjs: "Number.isNaN(#)".}
func signbit*(x: SomeFloat): bool {.runtime: "math".}
func copySign*[T: SomeFloat](x, y: T): T = (if signbit(x) == signbit(y): x else: -x)

func classify*(x: float): FloatClass =
  if x.isNaN: fcNan
  elif x == 0: (if signbit(x): fcNegZero else: fcZero)
  elif abs(x) == Inf: (if x < 0: fcNegInf else: fcInf)
  elif abs(x) < MinFloatNormal: fcSubnormal
  else: fcNormal

func almostEqual*[T: SomeFloat](x, y: T; unitsInLastPlace: Natural = 4): bool =
  const
    spacing = when T is float32: 1.1920928955078125e-7'f32 else: 2.220446049250313e-16
    tiniest = when T is float32: 1.1754943508222875e-38'f32 else: 2.2250738585072014e-308
  let gap = abs(x - y)
  x == y or gap < tiniest or gap <= spacing * abs(x + y) * T(unitsInLastPlace)

func round*[T: float32 | float64](x: T; places: int): T =
  let scale = pow(T(10), T(places))
  round(x * scale) / scale

func splitFloat(x: float): (float, float) {.runtime: "math.frexp".}

func frexp*[T: float32 | float64](x: T): tuple[frac: T, exp: int] =
  let (fraction, power) = splitFloat(x)
  (T(fraction), int(power))

func frexp*[T: float32 | float64](x: T; exponent: var int): T =
  let parts = frexp(x)
  exponent = parts.exp
  parts.frac

func splitDecimal*[T: float32 | float64](x: T): tuple[intpart: T, floatpart: T] =
  let whole = floor(abs(x))
  if x < 0: (-whole, -(abs(x) - whole)) else: (whole, abs(x) - whole)

func sgn*[T: SomeNumber](x: T): int = (if x > T(0): 1 elif x < T(0): -1 else: 0)
func divmod*[T: SomeInteger](x, y: T): (T, T) = (x div y, x mod y)

func floorDiv*[T: SomeInteger](x, y: T): T =
  if x mod y != 0 and (x < 0) != (y < 0): x div y - 1 else: x div y

func floorMod*[T: SomeNumber](x, y: T): T =
  let rest = x mod y
  if rest != 0 and (rest < 0) != (y < 0): rest + y else: rest

func euclDiv*[T: SomeInteger](x, y: T): T =
  if x mod y >= 0: x div y elif y > 0: x div y - 1 else: x div y + 1

func euclMod*[T: SomeNumber](x, y: T): T =
  result = x mod y
  when T isnot SomeUnsignedInt:
    if result < 0: result += abs(y)

func ceilDiv*[T: SomeInteger](x, y: T): T =
  assert x >= 0 and y > 0
  when T is SomeUnsignedInt: assert x <= high(T) - (y - 1)
  if x mod y == 0: x div y else: x div y + 1

func binom*(n, k: int): int =
  result = 1
  if k <= 0: return
  if k > n: return 1
  # The product on the way is wider than the result.
  for taken in 1 .. min(k, n - k): result = int(int64(result) * int64(n + 1 - taken) div int64(taken))

func fac*(n: int): int =
  assert n >= 0, $n & " must not be negative."
  assert n < 21, $n & " is too large to look up in the table"
  result = 1
  for factor in 2 .. n: result *= factor

func isPowerOfTwo*(x: int): bool = x > 0 and (x and (x - 1)) == 0

func nextPowerOfTwo*(x: int): int =
  result = 1
  while result < x: result *= 2

func sum*[T](x: openArray[T]): T =
  for term in x: result = result + term

func prod*[T](x: openArray[T]): T =
  result = T(1)
  for factor in x: result = result * factor

func cumsum*[T](x: var openArray[T]) =
  for index in 1 .. x.high: x[index] = x[index - 1] + x[index]

func cumsummed*[T](x: openArray[T]): seq[T] =
  result = @x
  cumsum result

func `^`*[T: SomeNumber](x: T; y: Natural): T =
  result = 1
  var square = x
  var remaining = int(y)
  while remaining > 0:
    if remaining mod 2 == 1: result *= square
    remaining = remaining div 2
    if remaining > 0: square *= square

template euclid(x, y: untyped) =
  result = x
  var divisor = y
  while divisor != 0:
    let rest = result mod divisor
    result = divisor
    divisor = rest
  when result isnot SomeUnsignedInt: result = abs(result)

func gcd*[T](x, y: T): T = euclid(x, y)
func gcd*(x, y: SomeInteger): SomeInteger = euclid(x, y)
func lcm*[T](x, y: T): T = x div gcd(x, y) * y

func gcd*[T](x: openArray[T]): T =
  result = x[0]
  for index in 1 .. x.high: result = gcd(result, x[index])

func lcm*[T](x: openArray[T]): T =
  result = x[0]
  for index in 1 .. x.high: result = lcm(result, x[index])

func clamp*[T](val: T; bounds: Slice[T]): T =
  assert bounds.a <= bounds.b, $(bounds.a, bounds.b)
  clamp(val, bounds.a, bounds.b)
