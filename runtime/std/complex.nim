## Complex numbers.

import std/[math, strformat]

type
  Complex*[T: SomeFloat] = object
    re*, im*: T
  Complex64* = Complex[float64]
  Complex32* = Complex[float32]

func complex*[T: SomeFloat](re: T; im: T = 0.0): Complex[T] = Complex[T](re: re, im: im)
func complex32*(re: float32; im: float32 = 0.0): Complex32 = complex(re, im)
func complex64*(re: float64; im: float64 = 0.0): Complex64 = complex(re, im)
template im*(arg: typedesc[float32]): Complex32 = complex32(0, 1)
template im*(arg: typedesc[float64]): Complex64 = complex64(0, 1)
template im*(arg: float32): Complex32 = complex32(0, arg)
template im*(arg: float64): Complex64 = complex64(0, arg)

func abs*[T](z: Complex[T]): T = hypot(z.re, z.im)
func abs2*[T](z: Complex[T]): T = z.re * z.re + z.im * z.im
func phase*[T](z: Complex[T]): T = arctan2(z.im, z.re)
func polar*[T](z: Complex[T]): tuple[r, phi: T] = (abs(z), phase(z))
func rect*[T](r, phi: T): Complex[T] = complex(r * cos(phi), r * sin(phi))
func conjugate*[T](z: Complex[T]): Complex[T] = complex(z.re, -z.im)
func `==`*[T](x, y: Complex[T]): bool = x.re == y.re and x.im == y.im

func almostEqual*[T: SomeFloat](x, y: Complex[T]; unitsInLastPlace: Natural = 4): bool =
  almostEqual(x.re, y.re, unitsInLastPlace) and almostEqual(x.im, y.im, unitsInLastPlace)

func `+`*[T](x, y: Complex[T]): Complex[T] = complex(x.re + y.re, x.im + y.im)
func `+`*[T](x: Complex[T]; y: T): Complex[T] = complex(x.re + y, x.im)
func `+`*[T](x: T; y: Complex[T]): Complex[T] = y + x
func `-`*[T](z: Complex[T]): Complex[T] = complex(-z.re, -z.im)
func `-`*[T](x, y: Complex[T]): Complex[T] = complex(x.re - y.re, x.im - y.im)
func `-`*[T](x: Complex[T]; y: T): Complex[T] = complex(x.re - y, x.im)
func `-`*[T](x: T; y: Complex[T]): Complex[T] = complex(x - y.re, -y.im)
func `*`*[T](x, y: Complex[T]): Complex[T] = complex(x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re)
func `*`*[T](x: Complex[T]; y: T): Complex[T] = complex(x.re * y, x.im * y)
func `*`*[T](x: T; y: Complex[T]): Complex[T] = y * x
func `/`*[T](x: Complex[T]; y: T): Complex[T] = complex(x.re / y, x.im / y)
func `/`*[T](x, y: Complex[T]): Complex[T] = x * conjugate(y) / abs2(y)
func inv*[T](z: Complex[T]): Complex[T] = conjugate(z) / abs2(z)
func `/`*[T](x: T; y: Complex[T]): Complex[T] = x * inv(y)
func `+=`*[T](x: var Complex[T]; y: Complex[T]) = x = x + y
func `-=`*[T](x: var Complex[T]; y: Complex[T]) = x = x - y
func `*=`*[T](x: var Complex[T]; y: Complex[T]) = x = x * y
func `/=`*[T](x: var Complex[T]; y: Complex[T]) = x = x / y

func sgn*[T](z: Complex[T]): Complex[T] =
  if abs(z) != 0: result = z / abs(z)

func sqrt*[T](z: Complex[T]): Complex[T] =
  if z.re == 0 and z.im == 0: return z
  # The larger part of the root comes first, since its formula subtracts nothing.
  let larger = sqrt(abs(z) / 2 + abs(z.re) / 2)
  let smaller = abs(z.im) / (2 * larger)
  if z.re >= 0: complex(larger, copySign(smaller, z.im)) else: complex(smaller, if z.im < 0: -larger else: larger)

func exp*[T](z: Complex[T]): Complex[T] = rect(exp(z.re), z.im)
func ln*[T](z: Complex[T]): Complex[T] = complex(ln(abs(z)), phase(z))
func log10*[T](z: Complex[T]): Complex[T] = ln(z) / ln(T(10))
func log2*[T](z: Complex[T]): Complex[T] = ln(z) / ln(T(2))

func pow*[T](x, y: Complex[T]): Complex[T] =
  if x.re == 0 and x.im == 0: return complex(T(ord(y.re == 0 and y.im == 0)))
  if y.im != 0:
    if x == complex(T(E)): return exp(y)
    return rect(pow(abs(x), y.re) * exp(-y.im * phase(x)), y.re * phase(x) + y.im * ln(abs(x)))
  if y.re == 1: x
  elif y.re == -1: inv(x)
  elif y.re == 2: x * x
  elif y.re == 0.5: sqrt(x)
  elif x.im == 0: complex(pow(x.re, y.re))
  else: rect(pow(abs(x), y.re), y.re * phase(x))

func pow*[T](x: Complex[T]; y: T): Complex[T] = pow(x, complex(y))

func timesI[T](z: Complex[T]): Complex[T] = complex(-z.im, z.re)

func sin*[T](z: Complex[T]): Complex[T] = complex(sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im))
func cos*[T](z: Complex[T]): Complex[T] = complex(cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im))
func sinh*[T](z: Complex[T]): Complex[T] = (exp(z) - exp(-z)) / T(2)
func cosh*[T](z: Complex[T]): Complex[T] = (exp(z) + exp(-z)) / T(2)
func tan*[T](z: Complex[T]): Complex[T] = sin(z) / cos(z)
func cot*[T](z: Complex[T]): Complex[T] = cos(z) / sin(z)
func sec*[T](z: Complex[T]): Complex[T] = inv(cos(z))
func csc*[T](z: Complex[T]): Complex[T] = inv(sin(z))
func tanh*[T](z: Complex[T]): Complex[T] = sinh(z) / cosh(z)
func coth*[T](z: Complex[T]): Complex[T] = cosh(z) / sinh(z)
func sech*[T](z: Complex[T]): Complex[T] = inv(cosh(z))
func csch*[T](z: Complex[T]): Complex[T] = inv(sinh(z))

func arcsin*[T](z: Complex[T]): Complex[T] = -timesI(ln(timesI(z) + sqrt(T(1) - z * z)))
func arccos*[T](z: Complex[T]): Complex[T] = -timesI(ln(z + sqrt(z * z - T(1))))
func arctan*[T](z: Complex[T]): Complex[T] = timesI(ln(T(1) - timesI(z)) - ln(T(1) + timesI(z))) / T(2)
func arcsinh*[T](z: Complex[T]): Complex[T] = ln(z + sqrt(z * z + T(1)))
func arccosh*[T](z: Complex[T]): Complex[T] = ln(z + sqrt(z * z - T(1)))
func arctanh*[T](z: Complex[T]): Complex[T] = ln((T(1) + z) / (T(1) - z)) / T(2)
func arccot*[T](z: Complex[T]): Complex[T] = arctan(inv(z))
func arccsc*[T](z: Complex[T]): Complex[T] = arcsin(inv(z))
func arcsec*[T](z: Complex[T]): Complex[T] = T(PI / 2) - arccsc(z)
func arccoth*[T](z: Complex[T]): Complex[T] = (ln(T(1) + inv(z)) - ln(T(1) - inv(z))) / T(2)
func arcsech*[T](z: Complex[T]): Complex[T] = ln(inv(z) + sqrt(inv(z) + T(1)) * sqrt(inv(z) - T(1)))
func arccsch*[T](z: Complex[T]): Complex[T] = arcsinh(inv(z))

func `$`*(z: Complex): string = '(' & $z.re & ", " & $z.im & ')'

proc formatValue*(result: var string; value: Complex; specifier: string) =
  ## A `j` in the specifier asks for the form `(1+2j)`.
  let algebraic = 'j' in specifier
  var each = ""
  for c in specifier:
    if c != 'j': each.add c
  if algebraic and not ('e' in each or 'E' in each or 'f' in each or 'F' in each or 'g' in each or 'G' in each):
    each.add 'g'
  if specifier == "":
    result.add $value
    return
  result.add '('
  result.formatValue(value.re, each)
  result.add(if not algebraic: ", " elif value.im >= 0 and '+' notin each: "+" else: "")
  result.formatValue(value.im, each)
  result.add(if algebraic: "j)" else: ")")
