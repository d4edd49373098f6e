import { isIdentifier, joinTypes, propertyKey } from "./build.js";
import { writeBlock } from "./print-statements.js";
import type { Callable, Entry, Expression } from "./tree.js";
import { passGenerics, writeList, type Writer, writeType } from "./writer.js";

const Level = { assignment: 1, conditional: 2, relational: 9, unary: 14, call: 16, atom: 17 } as const;

// prettier-ignore
const operatorLevels: Readonly<Record<string, number>> = {
  "??": 3, "||": 3.5, "&&": 4, "|": 5, "^": 6, "&": 7, "===": 8, "!==": 8, "<": 9, "<=": 9, ">": 9, ">=": 9,
  instanceof: 9, in: 9, "<<": 10, ">>": 10, ">>>": 10, "+": 11, "-": 11, "*": 12, "/": 12, "%": 12,
};

const isCallPattern = ([first, ...rest]: readonly (string | Expression)[]): boolean =>
  [first, ...rest].every(
    (part) => typeof part !== "string" || (/^(new )?[\w$.,()[\]<> ]*$/.test(part) && !/(^|[^,w]) /.test(part)),
  );

function levelOf(out: Writer, node: Expression): number {
  switch (node.kind) {
    case "atom":
      return /^[-\d/]/.test(node.text) ? Level.unary : Level.atom;
    case "binary":
      return operatorLevels[node.operator] ?? Level.assignment;
    case "prefix":
      return node.operator.startsWith("yield") || node.operator === "..." ? Level.assignment : Level.unary;
    case "conditional":
      return Level.conditional;
    case "function":
      return Level.assignment;
    case "object":
      return Level.unary;
    case "as":
      return out.typed ? Level.conditional : levelOf(out, node.operand);
    case "pattern":
      return isCallPattern(node.parts) ? Level.call : Level.assignment;
    default:
      return Level.call;
  }
}

export function writeExpression(out: Writer, node: Expression, minimum: number = Level.assignment): void {
  const wrapped = levelOf(out, node) < minimum;
  if (wrapped) out.text("(");
  writeBare(out, node);
  if (wrapped) out.text(")");
}

/** For a place in foreign text, where anything may stand next to it. */
export const writeOperand = (out: Writer, node: Expression): void => writeExpression(out, node, Level.call);

/** At the start of a statement or an arrow's body, a brace would open a block. */
export function writeLeading(out: Writer, node: Expression): void {
  const leftmost = (each: Expression): Expression => {
    if (each.kind === "as") return leftmost(each.operand);
    return each.kind === "binary" ? leftmost(each.left) : each;
  };
  const { kind } = leftmost(node);
  writeExpression(out, node, kind === "object" || kind === "pattern" ? Level.atom + 1 : Level.assignment);
}

export function writeSignature(out: Writer, { params, returns }: Callable): void {
  out.text("(");
  writeList(out, params, (_, { binding, type, value, optional }) => {
    out.declare(binding);
    writeType(out, type, optional ? "?: " : ": ");
    if (!value) return;
    out.text(" = ");
    writeExpression(out, value);
  });
  out.text(")");
  writeType(out, returns);
}

function writeFunction(out: Writer, callable: Callable): void {
  const [only, more] = callable.body;
  const value = !more && !only?.before?.length && (only?.kind === "return" ? only.value : undefined);
  if (callable.async) out.text("async ");
  if (callable.generator) out.text("function* ");
  writeSignature(out, callable);
  out.text(callable.generator ? " " : " => ");
  if (value && !callable.generator) writeLeading(out, value);
  else writeBlock(out, callable.body, false);
}

const writeScoped = (out: Writer, callable: Callable): void => out.scope(() => writeFunction(out, callable));

function writeEntry(out: Writer, { key, value }: Entry): void {
  const shorthand = value.kind === "name" && value.binding.name === key;
  if (!shorthand) out.text(key === undefined ? "..." : `${propertyKey(key)}: `);
  writeExpression(out, value);
}

const escapeTemplate = (text: string): string =>
  JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|`|\$\{/g, (found) => {
      if (found === '\\"') return '"';
      return found.startsWith("\\") ? found : `\\${found}`;
    });

function writeParts(out: Writer, node: Expression & { kind: "template" | "pattern" }): void {
  const template = node.kind === "template";
  if (template) out.text("`");
  for (const part of node.parts) {
    if (typeof part === "string") out.text(template ? escapeTemplate(part) : part);
    else {
      if (template) out.text("${");
      writeExpression(out, part, template ? Level.assignment : Level.call);
      if (template) out.text("}");
    }
  }
  if (template) out.text("`");
}

function writeEnclosed<T>(
  out: Writer,
  open: string,
  items: readonly T[],
  write: (out: Writer, item: T) => void,
  close: string,
): void {
  out.text(open);
  writeList(out, items, write);
  out.text(close);
}

function writeBare(out: Writer, node: Expression): void {
  switch (node.kind) {
    case "name":
      return out.use(node.binding);
    case "atom":
      return out.text(node.text);
    case "new":
    case "call":
      if (node.kind === "new") out.text("new ");
      writeExpression(out, node.callee, Level.call);
      if (node.types) writeType(out, [...joinTypes(node.types, ", "), ">"], "<");
      else if (node.callee.kind === "name") passGenerics(out, node.callee.binding);
      return writeEnclosed(out, "(", node.args, writeExpression, ")");
    case "member":
      writeExpression(out, node.target, Level.call);
      return out.text(isIdentifier(node.key) ? `.${node.key}` : `[${propertyKey(node.key)}]`);
    case "element":
      writeExpression(out, node.target, Level.call);
      return writeEnclosed(out, "[", [node.index], writeExpression, "]");
    case "binary": {
      const level = levelOf(out, node);
      const mixes = node.operator === "??";
      writeExpression(out, node.left, mixes ? 5 : level);
      out.text(` ${node.operator} `);
      const rightLevel = level === Level.assignment ? level : level + 0.25;
      return writeExpression(out, node.right, mixes ? 5 : rightLevel);
    }
    case "prefix":
      out.text(/\w$/.test(node.operator) ? `${node.operator} ` : node.operator);
      return writeExpression(out, node.operand, levelOf(out, node) + Number(node.operator === "-"));
    case "postfix":
      writeExpression(out, node.operand, Level.call);
      return out.text(node.operator === "!" && !out.typed ? "" : node.operator);
    case "conditional":
      writeExpression(out, node.test, Level.conditional + 1);
      writeEnclosed(out, " ? ", [node.then], writeExpression, " : ");
      return writeExpression(out, node.otherwise);
    case "function":
      return writeScoped(out, node.callable);
    case "array":
      return writeEnclosed(out, "[", node.items, writeExpression, "]");
    case "object":
      return writeEnclosed(out, "{ ", node.entries, writeEntry, " }");
    case "template":
    case "pattern":
      return writeParts(out, node);
    case "as":
      writeExpression(out, node.operand, out.typed ? Level.relational : Level.assignment);
      return writeType(out, node.type, " as ");
  }
}
