import { isErased, passedType } from "../../ir/storage.js";
import type { Method, Routine } from "../../ir/tree.js";
import { allFields, isException, isVariant, lineage, receiverType } from "../../model/objects.js";
import { plainName } from "../../model/symbols.js";
import type { Member, ObjectType } from "../../model/types.js";
import { type Generator, localBinding } from "../context.js";
import { capitalized, identifier, routineBinding, typeWord } from "../names.js";
import { resultText, typeText } from "../types.js";
import { assignment, atom, binary, call, member, name, object, quoted, run, when } from "../typescript/build.js";
import type { Binding, Expression, MethodMember, Property, Statement } from "../typescript/tree.js";
import { defaultOf } from "../values/initial.js";
import { fieldKey, isRoot, objectBinding, objectText, propertyFor, typeOrder } from "./objects.js";
import { branchTest } from "./variants.js";

const self = atom("this");

/** A class must be declared after its base. */
export function classOrder(type: ObjectType): number {
  const { base } = type.layout();
  return Math.max(typeOrder(type), base ? classOrder(base) + 0.001 : 0);
}

/** The member through which a method dispatches. */
export function methodKey(g: Generator, method: Method): string {
  let key = g.methodNames.get(method);
  if (key === undefined) {
    const { base } = method;
    const holders = method.implementations.flatMap(({ symbol }) => receiverType(symbol) ?? []);
    const related = ({ implementations }: Method): boolean =>
      implementations.some(({ symbol }) =>
        holders.some(
          (each) =>
            lineage(each).includes(receiverType(symbol) ?? each) ||
            lineage(receiverType(symbol) ?? each).includes(each),
        ),
      );
    const wish = identifier(base.name);
    const isField = holders.some((each) => allFields(each).some(({ field }) => plainName(field.name) === wish));
    const rival = g.unit.methods.some(
      (other) => other !== method && identifier(other.base.name) === wish && related(other),
    );
    key =
      isField || rival || wish in Object.prototype
        ? [wish, ...base.type.params.map(({ type }) => typeWord(type))].join("_")
        : wish;
    if (base.bridged) key = `_${key}`;
    g.methodNames.set(method, key);
  }
  return key;
}

/** A method's body is a function of its own, which `procCall` can name; the class only forwards to it. */
function forwarder(g: Generator, method: Method, routine: Routine, type: ObjectType): MethodMember {
  const { symbol } = routine;
  const params = symbol.type.params
    .slice(1)
    .filter((each) => !isErased(each.type))
    .map((each) => ({ binding: localBinding(g, identifier(each.name)), type: typeText(g, passedType(each.type)) }));
  const value = call(name(routineBinding(g, routine)), self, ...params.map(({ binding }) => name(binding)));
  const override = method.implementations.some((other) =>
    lineage(type)
      .slice(1)
      .some((base) => base === receiverType(other.symbol) && !isRoot(base)),
  );
  const body: Statement[] = [symbol.type.result.kind === "void" ? run(value) : { kind: "return", value }];
  return { key: methodKey(g, method), params, returns: resultText(g, symbol.type), body, override };
}

function initializers(g: Generator, type: ObjectType, members: readonly Member[], init: Expression): Statement[] {
  return members.flatMap(({ field, branches = [] }) => {
    const key = fieldKey(type, field);
    const arms = branches
      .filter((branch) => branch.members.length > 0)
      .map((branch) =>
        when(branchTest(g, member(self, key), field, branch), initializers(g, type, branch.members, init)),
      );
    return [assignment(member(self, key), binary(member(init, key), "??", defaultOf(g, field))), ...arms];
  });
}

export function classDeclaration(g: Generator, type: ObjectType, binding: Binding): Statement {
  const { base: parent, members } = type.layout();
  const base = parent && !isRoot(parent) ? name(objectBinding(g, parent, true)) : undefined;
  const own = allFields(type).filter(({ holder }) => holder === type);
  const methods = g.unit.methods.flatMap((method) => {
    const routine = method.implementations.find(({ symbol }) => receiverType(symbol) === type);
    return routine ? [forwarder(g, method, routine, type)] : [];
  });
  if (isException(type)) {
    const named: Property = { key: "name", modifier: "override", value: quoted(plainName(type.symbol.name)) };
    return {
      kind: "class",
      binding,
      base,
      properties: [named, ...own.map(({ field }) => ({ ...propertyFor(g, type, field), value: defaultOf(g, field) }))],
      methods,
    };
  }
  // TypeScript compares classes by their members, and would take an empty subclass for its base.
  const brand: Property = {
    key: `is${capitalized(typeWord(type.reference ?? type))}`,
    type: ["true"],
    modifier: "declare private readonly",
  };
  if (own.length === 0) return { kind: "class", binding, base, properties: base ? [brand] : [], methods };
  const init = localBinding(g, "init");
  const inherits = parent && allFields(parent).length > 0;
  const body = [
    ...(base ? [run(call("super", ...(inherits ? [name(init)] : [])))] : []),
    ...initializers(g, type, members, name(init)),
  ];
  const constructor: MethodMember = {
    key: "constructor",
    params: [{ binding: init, type: ["Partial<", ...objectText(g, type), ">"], value: object([]) }],
    body,
  };
  // A field that starts as `undefined` keeps its floats boxed. A variant needs that start, to have one shape.
  const modifier = isVariant(type) ? undefined : "declare";
  const properties = own.map(({ field, guards }): Property => ({
    ...propertyFor(g, type, field),
    modifier,
    definite: guards.length > 0,
  }));
  return { kind: "class", binding, base, properties, methods: [constructor, ...methods] };
}
