## The limits of the float types.
## Leaves out: the `FE_` flags, `Tfenv`, `Tfexcept` and the `fe` procs,
## since JavaScript has no floating-point environment.

template fpRadix*(): int = 2

template limit(name, narrow, wide: untyped) {.dirty.} =
  template name*(T: typedesc[float32]): typeof(narrow) = narrow
  template name*(T: typedesc[float64]): typeof(wide) = wide

limit mantissaDigits, 24, 53
limit digits, 6, 15
limit minExponent, -125, -1021
limit maxExponent, 128, 1024
limit min10Exponent, -37, -307
limit max10Exponent, 38, 308
limit minimumPositiveValue, 1.1754943508222875e-38'f32, 2.2250738585072014e-308
limit maximumPositiveValue, 3.4028234663852886e38'f32, 1.7976931348623157e308
limit epsilon, 1.1920928955078125e-7'f32, 2.220446049250313e-16
