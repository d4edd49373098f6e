import { render, spellTypedNodesWith } from "../syntax/render/render.js";
import { quoteCharacter, spellNumber } from "../syntax/spelling.js";
import type { Node } from "../syntax/tree.js";
import { plainName } from "./symbols.js";
import { underlying } from "./type-queries.js";
import type { ProcType, Type } from "./types.js";

/** An ordinal or float of `type` as source would spell it. */
export function valueName(type: Type, value: bigint | number): string {
  const base = underlying(type);
  if (base.kind === "char") return quoteCharacter(Number(value));
  if (base.kind === "bool") return String(value !== 0n);
  const member = base.kind === "enum" ? base.members.find(({ ordinal }) => ordinal === value) : undefined;
  return member ? plainName(member.symbol.name) : spellNumber(value);
}

function constantName(node: Node): string {
  if (node.kind === "ObjConstr")
    return `(${node.children
      .slice(1)
      .map((each) => render(each))
      .join(", ")})`;
  return node.value !== undefined && node.type ? valueName(node.type, node.value) : render(node);
}

export function signatureName({ params, result }: ProcType): string {
  const list = params.map(({ name, type }) => `${plainName(name)}: ${typeName(type)}`).join(", ");
  return `(${list})${result.kind === "void" ? "" : `: ${typeName(result)}`}`;
}

/** Inside the brackets of a generic instance, Nim gives each declared type its module. */
function argumentName(type: Type): string {
  const name = typeName(type);
  const declared = type.instance ? !type.alias?.instance && type.alias?.symbol : type.symbol;
  if (declared && type.kind !== "param") return `${declared.module.name}.${name}`;
  return /^(u?int\d*|float\d*|bool|char|c?string|pointer|void)$/.test(name) ? `system.${name}` : name;
}

const listed = (types: readonly Type[], name = typeName): string => types.map((type) => name(type)).join(", ");
const containerNames: Readonly<Record<string, string>> = { uncheckedArray: "UncheckedArray" };

/** The type spelled by its parts, even if it has a name. */
export function structureName(type: Type): string {
  switch (type.kind) {
    case "int":
      return `${type.signed ? "int" : "uint"}${type.native ? "" : type.bits}`;
    case "float":
      return type.bits === 32 ? "float32" : "float";
    case "nil":
      return "typeof(nil)";
    case "range":
      return `range ${spellNumber(type.low)}..${spellNumber(type.high)}(${typeName(type.base)})`;
    case "array": {
      const { index } = type;
      const span = index.kind === "range" && `${index.low}..${index.high}`;
      return `array[${span || typeName(index)}, ${typeName(type.element)}]`;
    }
    case "tuple": {
      const { names, elements } = type;
      if (names) return `tuple[${elements.map((each, index) => `${names[index]}: ${typeName(each)}`).join(", ")}]`;
      return elements.length === 0 ? "tuple[]" : `(${listed(elements)}${elements.length === 1 ? "," : ""})`;
    }
    case "proc":
      return `${type.iterator ? "iterator" : "proc"} ${signatureName(type)}{.${type.convention}.}`;
    case "typedesc":
      return type.base ? `typedesc[${typeName(type.base)}]` : "typedesc";
    case "static":
      return type.value ? constantName(type.value) : `static[${typeName(type.base)}]`;
    case "invocation":
      return `${typeName(type.generic)}[${listed(type.args)}]`;
    case "class":
      return type.name === "ordinal" ? "Ordinal" : type.name;
    case "or":
    case "and":
      return type.members.map(typeName).join(` ${type.kind} `);
    case "not":
      return `not ${listed(type.members)}`;
    case "deferred":
      return render(type.node);
    default:
      if ("element" in type) return `${containerNames[type.kind] ?? type.kind}[${typeName(type.element)}]`;
      return "base" in type ? `${type.kind} ${typeName(type.base)}` : type.kind;
  }
}

/** The type as `$` prints it. */
export function typeName(type: Type): string {
  if (type.kind === "object" && type.reference) return `${typeName(type.reference)}:ObjectType`;
  if (type.kind === "param" && type.implicit && type.constraint) return typeName(type.constraint);
  const { instance, symbol } = type.alias ?? type;
  if (instance) return `${typeName(instance.generic)}[${listed(instance.args, argumentName)}]`;
  return symbol ? plainName(symbol.name) : structureName(type);
}

spellTypedNodesWith(({ kind, type, value, quoted }) => {
  if (quoted) return render(quoted);
  if (!type) return undefined;
  if (kind === "Type") return typeName(type.kind === "typedesc" ? (type.base ?? type) : type);
  if (value === undefined) return undefined;
  const base = underlying(type).kind;
  return base === "bool" || base === "enum" ? valueName(type, value) : undefined;
});
