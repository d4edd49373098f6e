## A sampling profiler. A program that imports it and is built with `--profiler:on` writes profile_results.txt.

when not defined(profiler):
  {.error: "std/nimprof needs the profiler: build with --profiler:on".}

proc setSamplingFrequency*(intervalInUs: int) {.runtime: "profiler".}
proc disableProfiling*() {.runtime: "profiler".}
proc enableProfiling*() {.runtime: "profiler".}
