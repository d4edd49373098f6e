## The errors of system calls.

type OSErrorCode* = distinct int32

proc `==`*(err1, err2: OSErrorCode): bool {.borrow.}
proc `$`*(err: OSErrorCode): string {.borrow.}

proc errorText(errorCode: OSErrorCode): string {.runtime: "os".}
proc osErrorMsg*(errorCode: OSErrorCode): string = (if int32(errorCode) == 0: "" else: errorText(errorCode))
proc newOSError*(errorCode: OSErrorCode; additionalInfo = ""): ref OSError {.runtime: "os.osError".}
proc raiseOSError*(errorCode: OSErrorCode; additionalInfo = "") {.noreturn.} =
  raise newOSError(errorCode, additionalInfo)
proc osLastError*(): OSErrorCode {.runtime: "os.lastError".}
