import { fromUtf8 } from "./utf8.js";

/** The root of Nim's exceptions. `msg` is a Nim string, and `message` the same as ordinary text. */
export class Exception extends Error {
  /** Set in a program that keeps stack traces. */
  static created: ((error: Exception) => void) | undefined;

  override name = "Exception";
  parent: Exception;
  #msg: string;

  constructor(msg = "", parent: Exception = null!) {
    super(fromUtf8(msg));
    this.#msg = msg;
    this.parent = parent;
    Exception.created?.(this);
  }

  get msg(): string {
    return this.#msg;
  }

  set msg(msg: string) {
    this.#msg = msg;
    this.message = fromUtf8(msg);
  }
}

export class Defect extends Exception {
  override name = "Defect";
}

export class CatchableError extends Exception {
  override name = "CatchableError";
}

export class IOError extends CatchableError {
  override name = "IOError";
}

export class EOFError extends IOError {
  override name = "EOFError";
}

export class OSError extends CatchableError {
  override name = "OSError";
  errorCode = 0;
}

export class LibraryError extends OSError {
  override name = "LibraryError";
}

export class ResourceExhaustedError extends CatchableError {
  override name = "ResourceExhaustedError";
}

export class ValueError extends CatchableError {
  override name = "ValueError";
}

export class KeyError extends ValueError {
  override name = "KeyError";
}

export class ArithmeticDefect extends Defect {
  override name = "ArithmeticDefect";
}

export class DivByZeroDefect extends ArithmeticDefect {
  override name = "DivByZeroDefect";
}

export class OverflowDefect extends ArithmeticDefect {
  override name = "OverflowDefect";
}

export class AccessViolationDefect extends Defect {
  override name = "AccessViolationDefect";
}

export class AssertionDefect extends Defect {
  override name = "AssertionDefect";
}

export class OutOfMemDefect extends Defect {
  override name = "OutOfMemDefect";
}

export class IndexDefect extends Defect {
  override name = "IndexDefect";
}

export class FieldDefect extends Defect {
  override name = "FieldDefect";
}

export class RangeDefect extends Defect {
  override name = "RangeDefect";
}

export class StackOverflowDefect extends Defect {
  override name = "StackOverflowDefect";
}

export class ReraiseDefect extends Defect {
  override name = "ReraiseDefect";
}

export class ObjectAssignmentDefect extends Defect {
  override name = "ObjectAssignmentDefect";
}

export class ObjectConversionDefect extends Defect {
  override name = "ObjectConversionDefect";
}

export class FloatingPointDefect extends Defect {
  override name = "FloatingPointDefect";
}

export class DeadThreadDefect extends Defect {
  override name = "DeadThreadDefect";
}

export class NilAccessDefect extends Defect {
  override name = "NilAccessDefect";
}

export class FloatInvalidOpDefect extends FloatingPointDefect {
  override name = "FloatInvalidOpDefect";
}

export class FloatDivByZeroDefect extends FloatingPointDefect {
  override name = "FloatDivByZeroDefect";
}

export class FloatOverflowDefect extends FloatingPointDefect {
  override name = "FloatOverflowDefect";
}

export class FloatUnderflowDefect extends FloatingPointDefect {
  override name = "FloatUnderflowDefect";
}

export class FloatInexactDefect extends FloatingPointDefect {
  override name = "FloatInexactDefect";
}
