import { isIntrinsic } from "../../ir/queries.js";
import type { Expression as Ir } from "../../ir/tree.js";
import { underlying } from "../../model/type-queries.js";
import type { Type } from "../../model/types.js";
import { type Generator, runtime } from "../context.js";
import { enumNames } from "../declarations/enums.js";
import { binary, call, method, prefix, quoted } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate } from "../values/expressions.js";
import { isAscii, textLiteral } from "../values/literals.js";
import { asNumber } from "../values/places.js";
import type { Intrinsics } from "./table.js";

/** Nim's `$` for the types that have it built in. */
export function stringOf(g: Generator, value: Expression, given: Type): Expression {
  const type = underlying(given);
  switch (type.kind) {
    case "string":
      return value;
    case "cstring":
      return runtime(g, "fromCString", value);
    case "char":
      return call("String.fromCharCode", value);
    case "float":
      return runtime(g, type.bits === 32 ? "formatFloat32" : "formatFloat", value);
    case "enum":
      return runtime(g, "enumName", enumNames(g, type), value);
    default:
      return call("String", value);
  }
}

/** A piece of text: bytes that are known, or a value. `bare` says that the value is a number or a boolean. */
type Piece = string | { readonly value: Expression; readonly bare: boolean };

function piecesOf(g: Generator, part: Ir): Piece[] {
  const { kind } = underlying(part.type);
  if (part.kind === "literal" && (kind === "string" || kind === "char"))
    return [typeof part.value === "string" ? part.value : String.fromCharCode(Number(part.value))];
  const name = part.kind === "intrinsic" ? part.name : "";
  const [operand] = part.operands;
  if (name === "Concatenate") return part.operands.flatMap((each) => piecesOf(g, each));
  if (name === "ToString" && operand && /^(int|bool)$/.test(underlying(operand.type).kind))
    return [{ value: generate(g, operand), bare: true }];
  return [{ value: stringOf(g, generate(g, part), part.type), bare: false }];
}

function joinedTexts<Other>(pieces: readonly (string | Other)[]): (string | Other)[] {
  const joined: (string | Other)[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (typeof piece === "string" && typeof last === "string") joined[joined.length - 1] = last + piece;
    else joined.push(piece);
  }
  return joined;
}

export function concatenation(g: Generator, parts: readonly Ir[]): Expression {
  const pieces = joinedTexts(parts.flatMap((part) => piecesOf(g, part)));
  const plain = pieces.map((piece) => {
    if (typeof piece === "string") return textLiteral(g, piece);
    return piece.bare ? call("String", piece.value) : piece.value;
  });
  const mixed = pieces.some((piece) => typeof piece === "string" || piece.bare) && pieces.length > 1;
  if (!mixed) return plain.reduce((left, right) => binary(left, "+", right));
  return {
    kind: "template",
    parts: pieces.map((piece) => {
      if (typeof piece !== "string") return piece.value;
      return isAscii(piece) ? piece : textLiteral(g, piece);
    }),
  };
}

/** What `echo` and `write` are given, as arguments of their own. Integers and booleans need no `$`. */
function printed(g: Generator, values: Ir): Expression[] {
  const list = values.kind === "convert" ? values.operands[0] : values;
  if (list.kind !== "list") return [prefix("...", generate(g, list))];
  const argument = (part: Ir): Expression | string => {
    if (part.kind === "literal" && typeof part.value === "string") return part.value;
    const [only, more] = isIntrinsic(part, "ToString") ? piecesOf(g, part) : [];
    return only && !more && typeof only !== "string" ? only.value : generate(g, part);
  };
  return joinedTexts(list.operands.map(argument)).map((each) =>
    typeof each === "string" ? textLiteral(g, each) : each,
  );
}

export const text: Intrinsics = {
  ToString: ({ g, first }) => stringOf(g, generate(g, first), first.type),
  Concatenate: ({ g, operands }) => (operands.length > 0 ? concatenation(g, operands) : quoted("")),
  Echo: ({ g, first }) => runtime(g, "echo", ...printed(g, first)),
  Write: ({ g, first, second }) => method(generate(g, first), "write", ...printed(g, second)),
  WriteLine: ({ g, first, second }) => method(generate(g, first), "writeLine", ...printed(g, second)),
  WithByte: ({ g, first, second, operands: [, , byte = first] }) =>
    runtime(g, "withByte", generate(g, first), asNumber(g, second), generate(g, byte)),
  WithLength: ({ g, first, second }) => runtime(g, "withLength", generate(g, first), asNumber(g, second)),
  BytesOf: ({ g, first }) => runtime(g, "bytesOf", generate(g, first)),
};
