## Byte order, over the values that `copyMem` works on.

proc copyReversed(dest, source: pointer; size: int) {.runtime: "memory".}

template orders(swapped, big, little: untyped; size: int) {.dirty.} =
  proc swapped*(outp, inp: pointer) = copyReversed(outp, inp, size)
  proc big*(outp, inp: pointer) = copyReversed(outp, inp, size)
  proc little*(outp, inp: pointer) = copyMem(outp, inp, size)

orders swapEndian16, bigEndian16, littleEndian16, 2
orders swapEndian32, bigEndian32, littleEndian32, 4
orders swapEndian64, bigEndian64, littleEndian64, 8
