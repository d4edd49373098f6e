## Fractions of integers.

import std/[hashes, math]

type Rational*[T] = object
  num*, den*: T

func reduce*[T: SomeInteger](x: var Rational[T]) =
  if x.den == 0: raise newException(DivByZeroDefect, "division by zero")
  var divisor = gcd(x.num, x.den)
  when T is SomeSignedInt:
    if x.den < 0: divisor = -divisor
  x = Rational[T](num: x.num div divisor, den: x.den div divisor)

func lowest[T](num, den: T): Rational[T] =
  result = Rational[T](num: num, den: den)
  reduce result

func initRational*[T: SomeInteger](num, den: T): Rational[T] =
  assert den != 0, "a denominator of zero is invalid"
  lowest(num, den)

func `//`*[T](num, den: T): Rational[T] = initRational(num, den)
func `$`*[T](x: Rational[T]): string = $x.num & '/' & $x.den
func toRational*[T: SomeInteger](x: T): Rational[T] = Rational[T](num: x, den: 1)
func toFloat*[T](x: Rational[T]): float = float(x.num) / float(x.den)
func toInt*[T](x: Rational[T]): int = int(x.num div x.den)

func toRational*(x: float; n: int = int(high(int32))): Rational[int] =
  ## The last convergent of the continued fraction whose denominator is at most `n`.
  var (previous, current) = ((num: 0, den: 1), (num: 1, den: 0))
  var rest = x
  while trunc(rest) * float(current.den) + float(previous.den) <= float(n):
    let term = int(rest)
    (previous, current) = (current, (term * current.num + previous.num, term * current.den + previous.den))
    if rest == float(term): break
    rest = 1 / (rest - float(term))
    if rest > float(high(int32)): break
  current.num // current.den

func `-`*[T](x: Rational[T]): Rational[T] = Rational[T](num: -x.num, den: x.den)
func abs*[T](x: Rational[T]): Rational[T] = Rational[T](num: abs(x.num), den: abs(x.den))

func reciprocal*[T](x: Rational[T]): Rational[T] =
  if x.num == 0: raise newException(DivByZeroDefect, "division by zero")
  if x.num > 0: Rational[T](num: x.den, den: x.num) else: Rational[T](num: 0 - x.den, den: 0 - x.num)

template overCommonDenominator(x, y, operation: untyped): untyped =
  let common = lcm(x.den, y.den)
  lowest(operation(common div x.den * x.num, common div y.den * y.num), common)

func `+`*[T](x, y: Rational[T]): Rational[T] = overCommonDenominator(x, y, `+`)
func `-`*[T](x, y: Rational[T]): Rational[T] = overCommonDenominator(x, y, `-`)
func `*`*[T](x, y: Rational[T]): Rational[T] = lowest(x.num * y.num, x.den * y.den)
func `/`*[T](x, y: Rational[T]): Rational[T] = lowest(x.num * y.den, x.den * y.num)

template withIntegers(operator, inPlace: untyped) {.dirty.} =
  func operator*[T](x: Rational[T]; y: T): Rational[T] = operator(x, toRational(y))
  func operator*[T](x: T; y: Rational[T]): Rational[T] = operator(toRational(x), y)
  func inPlace*[T](x: var Rational[T]; y: Rational[T]) = x = operator(x, y)
  func inPlace*[T](x: var Rational[T]; y: T) = x = operator(x, y)

withIntegers `+`, `+=`
withIntegers `-`, `-=`
withIntegers `*`, `*=`
withIntegers `/`, `/=`

func cmp*(x, y: Rational): int = int((x - y).num)
func `<`*(x, y: Rational): bool = (x - y).num < 0
func `<=`*(x, y: Rational): bool = (x - y).num <= 0
func `==`*(x, y: Rational): bool = (x - y).num == 0

func `div`*[T: SomeInteger](x, y: Rational[T]): T = (x.num * y.den) div (x.den * y.num)
func floorDiv*[T: SomeInteger](x, y: Rational[T]): T = floorDiv(x.num * y.den, x.den * y.num)
func `mod`*[T: SomeInteger](x, y: Rational[T]): Rational[T] = overCommonDenominator(x, y, `mod`)
func floorMod*[T: SomeInteger](x, y: Rational[T]): Rational[T] = overCommonDenominator(x, y, floorMod)

func `^`*[T: SomeInteger](x: Rational[T]; y: T): Rational[T] =
  if y < 0: reciprocal(x) ^ (0 - y) else: Rational[T](num: x.num ^ y, den: x.den ^ y)

func hash*[T](x: Rational[T]): Hash =
  let reduced = lowest(x.num, x.den)
  !$(hash(reduced.num) !& hash(reduced.den))
