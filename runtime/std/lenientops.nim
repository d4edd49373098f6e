## Arithmetic and order between integers and floats.

template mixing(operator, Result: untyped) {.dirty.} =
  func operator*[I: SomeInteger, F: SomeFloat](i: I; f: F): Result = operator(F(i), f)
  func operator*[I: SomeInteger, F: SomeFloat](f: F; i: I): Result = operator(f, F(i))

mixing `+`, F
mixing `-`, F
mixing `*`, F
mixing `/`, F
mixing `<`, bool
mixing `<=`, bool
