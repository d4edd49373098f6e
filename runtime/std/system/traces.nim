## Stack traces. A program that reaches one of these routines keeps track of its calls.

when defined(nim2tsStackTraceOff) or (defined(release) and not defined(nim2tsStackTraceOn)):
  proc stackTraceAvailable*(): bool = false
  proc getStackTrace*(): string = "No stack traceback available\n"
  proc getStackTrace*(e: ref Exception): string = ""
  proc getStackTraceEntries*(): seq[StackTraceEntry] = @[]
  proc getStackTraceEntries*(e: ref Exception): seq[StackTraceEntry] = @[]
else:
  type TracePlace {.runtime: "traces.Place".} = object
    procname, filename: string
    line: int32

  proc currentTrace(): seq[TracePlace] {.runtime: "traces".}
  proc traceOf(e: ref Exception): seq[TracePlace] {.runtime: "traces".}
  proc traceText(places: seq[TracePlace]): string {.runtime: "traces".}

  proc asEntries(places: seq[TracePlace]): seq[StackTraceEntry] =
    for place in places:
      result.add StackTraceEntry(procname: cstring(place.procname), line: place.line, filename: cstring(place.filename))

  proc stackTraceAvailable*(): bool = true

  proc getStackTrace*(): string =
    when nimvm: ""
    else: "Traceback (most recent call last)\n" & traceText(currentTrace())

  proc getStackTrace*(e: ref Exception): string =
    when nimvm: ""
    else: traceText(traceOf(e))

  proc getStackTraceEntries*(): seq[StackTraceEntry] = asEntries(currentTrace())
  proc getStackTraceEntries*(e: ref Exception): seq[StackTraceEntry] = asEntries(traceOf(e))

proc writeStackTrace*() {.tags: [], raises: [].} =
  {.cast(tags: []).}: writeToDescriptor(2, getStackTrace())
