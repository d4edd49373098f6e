import { allFields, lineage, receiverType } from "../../model/objects.js";
import type { NimSymbol } from "../../model/symbols.js";
import type { ObjectType } from "../../model/types.js";
import { type Generator, localBinding } from "../context.js";
import { methodKey } from "../declarations/classes.js";
import { fieldKey } from "../declarations/objects.js";
import { assignment, atom, binary, conditional, member, method, name, nonNull, when } from "../typescript/build.js";
import type { Expression, MethodMember, Statement } from "../typescript/tree.js";
import { bridgedCallable } from "./calls.js";
import { boundary, convert, undefinedValue } from "./conversions.js";
import { readonlyText } from "./outer-types.js";

const self = atom("this");

/** A bridged member's own key starts with an underscore, which leaves the plain one to callers. */
const publicKey = (key: string): string => key.slice(1);

const bridgedFields = (type: ObjectType): NimSymbol[] =>
  allFields(type).flatMap(({ field, holder }) => (holder === type && field.bridged ? [field] : []));

function accessors(g: Generator, type: ObjectType, field: NimSymbol): MethodMember[] {
  const stored = member(self, fieldKey(type, field));
  const key = publicKey(fieldKey(type, field));
  const text = readonlyText(g, field.type);
  const shown = convert(g, stored, field.type, "out");
  const inBranch = allFields(type).some((path) => path.field === field && path.guards.length > 0);
  const value = inBranch ? conditional(binary(stored, "===", undefinedValue), nonNull(undefinedValue), shown) : shown;
  const binding = localBinding(g, "value");
  const write = assignment(stored, convert(g, name(binding), field.type, "in"));
  return [
    { key, accessor: "get", params: [], returns: text, body: [{ kind: "return", value }] },
    { key, accessor: "set", params: [{ binding, type: text }], body: [write] },
  ];
}

function methodWrappers(g: Generator, type: ObjectType): MethodMember[] {
  return g.unit.methods
    .filter(({ base }) => base.bridged && receiverType(base) === type)
    .map((each) => {
      const key = methodKey(g, each);
      const signature = { ...each.base.type, params: each.base.type.params.slice(1) };
      return { key: publicKey(key), ...bridgedCallable(g, signature, "out", (args) => method(self, key, ...args)) };
    });
}

/** What a class needs for callers to see its fields and methods in their own shapes. */
export function bridgingMembers(g: Generator, type: ObjectType): MethodMember[] {
  const members = [...bridgedFields(type).flatMap((field) => accessors(g, type, field)), ...methodWrappers(g, type)];
  if (lineage(type).findLast((each) => bridgedFields(each).length > 0) !== type) return members;
  const value = boundary(g, "visibleFields", self);
  return [...members, { key: "toJSON", params: [], returns: ["object"], body: [{ kind: "return", value }] }];
}

/** Lets callers give a constructor the bridged fields too, under their own names. */
export function bridgingInitializers(type: ObjectType, init: Expression): Statement[] {
  return bridgedFields(type).map((field) => {
    const key = fieldKey(type, field);
    const given = member(init, publicKey(key));
    const test = binary(binary(member(init, key), "===", undefinedValue), "&&", binary(given, "!==", undefinedValue));
    return when(test, [assignment(member(self, publicKey(key)), given)]);
  });
}
