## Moments, durations, calendar dates and time zones. `isDst` is inferred from the offsets in January and July.

import std/math

include times/[calendar, durations, moments, dates, intervals, formatting, parsing]
