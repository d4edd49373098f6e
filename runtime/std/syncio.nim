## Files, which `system` has too.
## Leaves out: `setInheritable`, since the host decides what child processes inherit.

export system.File, system.FileHandle, system.FileMode, system.FileSeekPos
export system.stdin, system.stdout, system.stderr, system.stdmsg, system.setStdIoUnbuffered
export system.open, system.reopen, system.close, system.flushFile, system.endOfFile
export system.getFileHandle, system.getOsFileHandle, system.getFilePos, system.setFilePos, system.getFileSize
export system.write, system.writeLine, system.writeBuffer, system.writeBytes, system.writeChars, system.writeFile
export system.readAll, system.readChar, system.readChars, system.readLine, system.readLines, system.readBuffer
export system.readBytes, system.readFile, system.lines, system.`&=`
