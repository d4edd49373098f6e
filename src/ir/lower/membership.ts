import { intervalOf } from "../../model/constants.js";
import { fold } from "../../model/fold.js";
import { typeOf } from "../../model/nodes.js";
import type { Module, NimSymbol } from "../../model/symbols.js";
import { sameType } from "../../model/type-identity.js";
import { underlying, withoutRange } from "../../model/type-queries.js";
import { boolType, type Type } from "../../model/types.js";
import { child, type Node } from "../../syntax/tree.js";
import { intrinsic } from "../build.js";
import { isSimple } from "../queries.js";
import { isWideSet } from "../storage.js";
import type { Expression } from "../tree.js";
import type { Lowering } from "./context.js";
import { lowerValue } from "./expressions.js";
import { lowerName } from "./names.js";
import { inOrder, reusable } from "./operands.js";

const mostComparisons = 4;
/** Nim compares with a constant set of up to this many parts, and so takes a value outside the range of its type. */
const mostUnchecked = 8;

function beforeRangeCheck(member: Node): Node {
  const source = child(member, -1);
  const isChecked = member.kind === "HiddenStdConv" && typeOf(member).kind === "range";
  return isChecked && sameType(withoutRange(typeOf(member)), withoutRange(typeOf(source))) ? source : member;
}

function isCharacterSet(given: Type): boolean {
  const type = underlying(given);
  return type.kind === "set" && type.element.kind === "char" && isWideSet(type);
}

// prettier-ignore
const characterWords: Readonly<Record<string, string>> = {
  "\0": "nul", "\t": "tab", "\n": "newline", "\r": "return", " ": "space", _: "underscore", "+": "plus", "-": "minus",
  ".": "dot", ",": "comma", ":": "colon", ";": "semicolon", "=": "equals", "/": "slash", "\\": "backslash", "#": "hash",
  '"': "quote", "'": "apostrophe", "[": "open", "]": "close",
};

/** `chars_0to9_underscore` for `{'0' .. '9', '_'}`: the members are all that no unrelated edit can change. */
function nameFor(constant: Node): string {
  const spelled = (code: bigint): string => {
    const character = String.fromCharCode(Number(code));
    return /[A-Za-z\d]/.test(character)
      ? character
      : (characterWords[character] ?? `x${code.toString(16).toUpperCase()}`);
  };
  const parts = constant.children
    .map(intervalOf)
    .map(({ low, high }) => (low === high ? spelled(low) : `${spelled(low)}to${spelled(high)}`));
  return ["chars", ...parts].join("_");
}

/** A value that is only looked at. A literal set of characters is then built once, and not at each use. */
export function lowerShared(at: Lowering, node: Node): Expression {
  const { program, characterSets } = at.session;
  const type = typeOf(node);
  const value = node.kind !== "Sym" && at.routine && isCharacterSet(type) ? fold(node, program.settings) : undefined;
  if (value?.kind !== "Curly") return lowerValue(at, node);
  const name = nameFor(value);
  const module = program.modules.values().next().value as Module;
  const place = { module, position: { ...node.position, file: module.file }, owner: undefined, depth: 0, id: 0 };
  const created: NimSymbol = { kind: "const", name, type, value, exported: false, pragmas: new Map(), ...place };
  const symbol = characterSets.get(name) ?? created;
  characterSets.set(name, symbol);
  return lowerName(at, { ...node, symbol });
}

/** Comparisons, for a small constant set. They must not need a temporary, which would break up an `and`. */
export function lowerContains(at: Lowering, set: Node, given: Node): Expression {
  const constant = fold(set, at.session.program.settings);
  const member = constant && constant.children.length <= mostUnchecked ? beforeRangeCheck(given) : given;
  // Only comparisons can take a value that may lie outside the set's type.
  const fitsBits = member === given;
  // A set keeps the name that the program gave it, except for a tag, which only comparisons narrow.
  const isAuthored = set.symbol !== undefined && !set.symbol.module.file.bundled;
  const isNamed = isAuthored && member.kind !== "DotExpr" && /^(enum|char)$/.test(typeOf(member).kind);
  if (!constant || (fitsBits && (constant.children.length > mostComparisons || (isNamed && !at.session.compileTime)))) {
    const operands = inOrder(at, [(inner) => lowerShared(inner, set), (inner) => lowerValue(inner, member)]);
    return intrinsic("Contains", boolType, operands);
  }
  const value = lowerValue(at, member);
  const { operands: members } = lowerValue(at, constant);
  const [only] = members.length === 1 ? members : [];
  const cheap = value.kind === "index" && value.operands.every(isSimple);
  if (isSimple(value) || (only && (cheap || only.kind !== "span")))
    return intrinsic("Among", boolType, [value, ...members]);
  return at.routine && fitsBits && isCharacterSet(typeOf(set))
    ? intrinsic("Contains", boolType, [lowerShared(at, set), value])
    : intrinsic("Among", boolType, [reusable(at, value), ...members]);
}
