## `assert` and its kin, which `system` has too.

export system.assert, system.doAssert, system.doAssertRaises, system.onFailedAssert
export system.raiseAssert, system.failedAssertImpl
