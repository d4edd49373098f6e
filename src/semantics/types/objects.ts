import { fail } from "../../diagnostics/diagnostic.js";
import { restrictionErrors } from "../../diagnostics/restriction-messages.js";
import { typeErrors } from "../../diagnostics/type-messages.js";
import { intervalOf } from "../../model/constants.js";
import { isElse } from "../../model/flow.js";
import { typeOf } from "../../model/nodes.js";
import { allFields, isInheritable, lineage, objectBehind, storedParts } from "../../model/objects.js";
import { isForeign, type NimSymbol, plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import {
  bounds,
  isConcrete,
  isOpenArray,
  isOrdinal,
  isPointer,
  lengthOf,
  valueType,
} from "../../model/type-queries.js";
import type { Branch, Layout, Member, ObjectType, Type } from "../../model/types.js";
import { child, isEmpty, type Node, normalizeName } from "../../syntax/tree.js";
import { checkConstant } from "../constants.js";
import type { Context } from "../context.js";
import { splitName, symbolFor } from "../declare.js";
import { applyPragmas } from "../pragmas.js";
import { chosenBranch } from "../statements/branches.js";
import { Coverage } from "../statements/case.js";
import { checkType } from "./type-expressions.js";

function checkFields(context: Context, definition: Node, names: Set<string>): NimSymbol[] {
  const [typeSource, source] = [child(definition, -2), child(definition, -1)];
  const declared = isEmpty(typeSource) ? undefined : valueType(checkType(context, typeSource));
  const value = isEmpty(source) ? undefined : checkConstant(context, source, declared);
  const type = declared ?? (value ? typeOf(value) : fail(definition, typeErrors.typeExpected("")));
  if (!isConcrete(type) || isOpenArray(type) || type.kind === "typedesc")
    fail(definition, typeErrors.badFieldType(typeName(type)));
  return (type.kind === "void" ? [] : definition.children.slice(0, -2)).map((each) => {
    const name = splitName(each);
    const field = symbolFor(context, "field", name, type);
    const key = normalizeName(plainName(field.name));
    if (names.has(key)) fail(each, typeErrors.fieldRedefined(field.name));
    names.add(key);
    applyPragmas(context, field, name.pragmas);
    return Object.assign(field, { value, definition });
  });
}

const largestTag = 0x7fff;

function checkVariant(context: Context, node: Node, names: Set<string>): Member {
  const [field] = checkFields(context, child(node, 0), names);
  if (!field || !isOrdinal(field.type))
    return fail(node, typeErrors.ordinalExpected(field ? typeName(field.type) : "void"));
  if (bounds(field.type).low !== 0n) fail(node, restrictionErrors.tagNotFromZero(field.name));
  if (lengthOf(field.type) > largestTag) fail(node, restrictionErrors.tagTooLarge(field.name));
  const coverage = new Coverage(field.type);
  const branches = node.children.slice(1).map((branch): Branch => {
    const values = isElse(branch) ? coverage.missing(context) : coverage.labels(context, branch).map(intervalOf);
    return { values, isElse: isElse(branch), members: checkMembers(context, child(branch, -1), names) };
  });
  if (!isElse(child(node, -1))) coverage.requireComplete(context, node);
  return { field, branches };
}

function checkMembers(context: Context, node: Node | undefined, names: Set<string>): Member[] {
  switch (node?.kind) {
    case "RecList":
    case "StmtList":
      return node.children.flatMap((each) => checkMembers(context, each, names));
    case "IdentDefs":
      return checkFields(context, node, names).map((field) => ({ field }));
    case "RecWhen":
      return checkMembers(context, chosenBranch(context, node), names);
    case "RecCase":
      return [checkVariant(context, node, names)];
    default:
      return [];
  }
}

/** What is wrong with an instance of a generic type as a whole is reported where the instance is named. */
export const instantiationOr = ({ expansion }: Context, at: Node): Node =>
  expansion?.symbol.kind === "type" ? expansion.call : at;

function checkBase(context: Context, inheritance: Node): ObjectType | undefined {
  if (isEmpty(inheritance)) return undefined;
  const written = checkType(context, child(inheritance, 0));
  const base = objectBehind(written);
  return base && isInheritable(base)
    ? base
    : fail(
        isConcrete(written) ? instantiationOr(context, inheritance) : inheritance,
        typeErrors.notInheritable(typeName(written)),
      );
}

const isJsRooted = (type: ObjectType): boolean =>
  lineage(type).some(({ symbol }) => symbol.name === "JsRoot" && symbol.module.file.bundled);

export function defineObject(context: Context, symbol: NimSymbol, body: Node): ObjectType {
  let known: Layout | undefined;
  let working = false;
  const layout = (): Layout => {
    if (known) return known;
    if (working) fail(body, typeErrors.illegalRecursion(symbol.name));
    working = true;
    try {
      const base = checkBase(context, child(body, 1));
      // What derives from `JsRoot` is a plain JavaScript object.
      if (base && isJsRooted(base) && !isForeign(symbol)) symbol.pragmas.set("importjs", undefined);
      const inherited = (base ? allFields(base) : []).filter(
        ({ field }) => field.exported || field.module === context.module,
      );
      const names = new Set(inherited.map(({ field }) => normalizeName(field.name)));
      return (known = { base, members: checkMembers(context, child(body, 2), names) });
    } finally {
      working = false;
    }
  };
  return { kind: "object", symbol, layout };
}

function requireNoCycle(type: Type, holders: readonly Type[]): void {
  if (holders.includes(type) && type.symbol) fail(type.symbol, typeErrors.illegalRecursion(typeName(type)));
  for (const part of storedParts(type)) requireNoCycle(part, [...holders, type]);
}

/** Checks the fields of a declared type, and that it does not hold itself by value. */
export const requireFinite = (type: Type): void => requireNoCycle(isPointer(type) ? type.base : type, []);
