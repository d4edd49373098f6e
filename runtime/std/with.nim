## Several calls and assignments on one value.

import std/macros
import private/receivers

macro with*(arg: typed; calls: varargs[untyped]): untyped = calls.appliedTo(arg)
