import { allFields, type FieldPath, type Guard } from "../../model/objects.js";
import { type NimSymbol, plainName } from "../../model/symbols.js";
import { typeName } from "../../model/type-names.js";
import { holds, underlying } from "../../model/type-queries.js";
import type { Branch, Member, ObjectType } from "../../model/types.js";
import { type Generator, localBinding, newBinding, once, Rank, runtime } from "../context.js";
import { stringOf } from "../intrinsics/text.js";
import { capitalized, identifier, typeWord } from "../names.js";
import { typeText } from "../types.js";
import {
  binary,
  call,
  cast,
  chain,
  conditional,
  atom,
  joinTypes,
  member,
  name,
  not,
  object,
  propertyKey,
  quoted,
  run,
  when,
} from "../typescript/build.js";
import type { Binding, Expression, Statement, TypeText } from "../typescript/tree.js";
import { defaultOf } from "../values/initial.js";
import { numberLiteral } from "../values/literals.js";
import { enumBinding } from "./enums.js";
import { fieldKey, fieldText, isClass } from "./objects.js";

export function branchTest(g: Generator, tag: Expression, field: NimSymbol, { values }: Branch): Expression {
  const constant = (value: bigint): Expression => numberLiteral(g, value, field.type);
  const listed = (low: bigint, high: bigint): bigint[] =>
    Array.from({ length: Number(high - low) + 1 }, (_, step) => low + BigInt(step));
  const tests = values.flatMap(({ low, high }) => {
    if (underlying(field.type).kind === "bool") return low === high ? [low === 0n ? not(tag) : tag] : [atom("true")];
    return high - low < 2n
      ? listed(low, high).map((each) => binary(tag, "===", constant(each)))
      : [binary(binary(tag, ">=", constant(low)), "&&", binary(tag, "<=", constant(high)))];
  });
  return chain("||", tests);
}

function tagText(g: Generator, field: NimSymbol, { values }: Branch): TypeText {
  const type = underlying(field.type);
  if (type.kind === "bool" && values[0]?.low === values[0]?.high) return [String(values[0]?.low === 1n)];
  if (type.kind !== "enum") return typeText(g, type);
  const members = type.members.filter(({ ordinal }) => values.some((each) => holds(each, ordinal)));
  const texts = members.map(({ symbol }) => ["typeof ", enumBinding(g, type), `.${identifier(symbol.name)}`]);
  return texts.length > 0 ? joinTypes(texts, " | ") : ["never"];
}

type FieldText = (g: Generator, field: NimSymbol) => TypeText;

/** Each way in which the branches can be chosen, as the properties that it has. */
function shapesOf(g: Generator, type: ObjectType, members: readonly Member[], textOf: FieldText): TypeText[] {
  return members.reduce<TypeText[]>(
    (shapes, { field, branches }) => {
      const property = (text: TypeText): TypeText => [`${propertyKey(fieldKey(type, field))}: `, ...text, "; "];
      const options = branches?.flatMap((branch) =>
        shapesOf(g, type, branch.members, textOf).map((rest) => [...property(tagText(g, field, branch)), ...rest]),
      ) ?? [property(textOf(g, field))];
      return shapes.flatMap((shape) => options.map((option) => [...shape, ...option]));
    },
    [[]],
  );
}

export const variantText = (g: Generator, type: ObjectType, textOf: FieldText = fieldText): TypeText =>
  joinTypes(
    shapesOf(g, type, type.layout().members, textOf).map((shape) => ["{ ", ...shape, "}"]),
    " | ",
  );

const lowered = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
const wordFor = (type: ObjectType): string => typeWord(type.reference ?? type);

function guardCheck(
  g: Generator,
  { holder, field }: FieldPath,
  subject: Expression,
  { tag, branch }: Guard,
): Statement {
  const value = member(subject, fieldKey(holder, tag));
  const labels = [plainName(field.name), typeName(holder.reference ?? holder), plainName(tag.name)].map(quoted);
  return when(not(branchTest(g, value, tag, branch)), [
    run(runtime(g, "fieldError", ...labels, stringOf(g, value, tag.type))),
  ]);
}

/** A function that gives back its argument once it has checked that the argument has the field. */
export function branchGuard(g: Generator, path: FieldPath): Binding {
  const { holder, field, guards } = path;
  const wish = `${lowered(wordFor(holder))}With${capitalized(identifier(field.name))}`;
  return once(
    g,
    `guard ${field.id}`,
    () => newBinding(g, [wish], Rank.library),
    (binding) => {
      const subject = localBinding(g, "value");
      const whole = typeText(g, holder);
      const returns = isClass(holder)
        ? whole
        : ["Extract<", ...whole, `, { ${propertyKey(fieldKey(holder, field))}: unknown }>`];
      const checks = guards.map((guard, index) => {
        const narrowed =
          index > 0 && !isClass(holder)
            ? cast(name(subject), ["Extract<", ...whole, `, { ${propertyKey(fieldKey(holder, guard.tag))}: unknown }>`])
            : name(subject);
        return guardCheck(g, path, narrowed, guard);
      });
      const body: Statement[] = [
        ...checks,
        { kind: "return", value: isClass(holder) ? name(subject) : cast(name(subject), returns) },
      ];
      g.helpers.push({
        kind: "function",
        binding,
        callable: { params: [{ binding: subject, type: whole }], returns, body },
      });
    },
  );
}

/**
 * A function that assigns a tag. With `checked` it refuses to change the branch; without, it starts the new one empty.
 */
export function tagSetter(g: Generator, { holder, field, branches = [] }: FieldPath, checked: boolean): Binding {
  const wish = `${checked ? "set" : "switch"}${capitalized(wordFor(holder))}${capitalized(identifier(field.name))}`;
  return once(
    g,
    `tag ${field.id} ${checked}`,
    () => newBinding(g, [wish], Rank.library),
    (binding) => {
      const [subject, tag] = [localBinding(g, "value"), localBinding(g, "tag")];
      const key = fieldKey(holder, field);
      const branchOf = (value: Expression): Expression =>
        branches
          .slice(0, -1)
          .reduceRight(
            (rest, branch, index) => conditional(branchTest(g, value, field, branch), atom(index), rest),
            atom(branches.length - 1),
          );
      const blanks = allFields(holder)
        .filter(({ guards }) => guards.some((guard) => guard.tag === field))
        .map((path) => ({ key: fieldKey(holder, path.field), value: defaultOf(g, path.field) }));
      const change = checked ? runtime(g, "branchError") : call("Object.assign", name(subject), object(blanks));
      const body = [
        when(binary(branchOf(member(name(subject), key)), "!==", branchOf(name(tag))), [run(change)]),
        run(binary(member(name(subject), key), "=", name(tag))),
      ];
      const params = [
        { binding: subject, type: [`{ ${propertyKey(key)}: `, ...typeText(g, field.type), " }"] },
        { binding: tag, type: typeText(g, field.type) },
      ];
      g.helpers.push({ kind: "function", binding, callable: { params, returns: ["void"], body } });
    },
  );
}
