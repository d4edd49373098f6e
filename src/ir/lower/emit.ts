import { boundaryMessages } from "../../diagnostics/boundary-messages.js";
import { fail } from "../../diagnostics/diagnostic.js";
import { stringConstant } from "../../model/constants.js";
import { entryModule, systemSymbol } from "../../model/program.js";
import type { NimSymbol } from "../../model/symbols.js";
import { voidType } from "../../model/types.js";
import type { Node } from "../../syntax/tree.js";
import { evaluate } from "../build.js";
import { variablesIn } from "../queries.js";
import type { Expression } from "../tree.js";
import type { Lowering } from "./context.js";
import { lowerValue } from "./expressions.js";
import { noteChange } from "./operands.js";

/** Preprocessor lines, section marks, and declarations or calls that only C has. */
const nativeMarks = [
  /^\s*#\s*(include|define|if|ifdef|ifndef|pragma|undef)\b/m,
  /\/\*[A-Z]+SECTION\*\//,
  /\b(typedef\s+\w|(struct|namespace)\s+\w+\s*\{|template\s*<|std::|printf\s*\(|NIM_\w+)/,
  /^\s*(static\s+|unsigned\s+)*(int|void|char|long|double|float|NI\d*)[\s*]+\w+\s*[=;([]/m,
];

/** Emitted code may do anything to the variables that it names, at any time. */
function exposed(at: Lowering, piece: Node): Expression {
  const value = lowerValue(at, piece);
  for (const variable of variablesIn(value)) {
    if (variable.symbol?.kind === "const") continue;
    variable.exposed = variable.captured = variable.reassigned = variable.changedElsewhere = true;
    variable.reassignedElsewhere = true;
    variable.assignments = (variable.assignments ?? 0) + 1;
    noteChange(at, value);
  }
  return value;
}

/** `emit` and `asm` become the use of a foreign routine whose pattern is their text. */
export function lowerEmitted(at: Lowering, code: Node): void {
  const { session } = at;
  if (session.compileTime) fail(code, boundaryMessages.emitAtCompileTime());
  const pattern = code.children.map((piece) => (piece.type ? "\0" : piece.text)).join("");
  if (nativeMarks.some((mark) => mark.test(pattern.replaceAll("\0", "x")))) fail(code, boundaryMessages.nativeText());
  session.callsForeignCode = true;
  const system = systemSymbol(session.program, "Exception");
  const symbol: NimSymbol = {
    ...system,
    name: "emit",
    type: voidType,
    position: code.position,
    module: entryModule(session.program) ?? system.module,
    pragmas: new Map([["emit", stringConstant(code, pattern)]]),
  };
  const operands = code.children.filter(({ type }) => type).map((piece) => exposed(at, piece));
  at.out.push(evaluate({ kind: "foreign", type: voidType, operands, symbol, called: true }));
}
