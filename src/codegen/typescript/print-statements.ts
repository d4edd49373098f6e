import { propertyKey } from "./build.js";
import { writeExpression, writeLeading, writeOperand, writeSignature } from "./print-expressions.js";
import type { Callable, Case, Declarator, Expression, Notes, Pattern, Property, Statement } from "./tree.js";
import { writeGenerics, writeList, type Writer, writeType } from "./writer.js";

export function docComment(doc: string): string {
  const lines = doc.replaceAll("*/", "*\\/").trimEnd().split("\n");
  return lines.length === 1
    ? `/** ${lines[0]?.trim()} */\n`
    : `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

export const lineComment = (text: string): string =>
  text
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => `// ${line}`.trimEnd().replace(/^\/\/(\s*)@ts-/, "//$1ts-"))
    .join("\n");

export const leadingNotes = ({ spaced, before = [], doc }: Notes): string =>
  (spaced ? "\n" : "") + before.map((line) => `${lineComment(line)}\n`).join("") + (doc ? docComment(doc) : "");

export function writeStatements(out: Writer, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (out.typed && (statement.spaced || statement.before || statement.doc)) out.text(leadingNotes(statement));
    if (statement.position) out.mark?.(statement.position);
    if (statement.exported && out.typed) out.text("export ");
    if (out.within) out.within(statement, () => writeStatement(out, statement));
    else writeStatement(out, statement);
    if (out.typed && statement.after !== undefined) out.text(` ${lineComment(statement.after)}\n`);
    else if (statement.kind !== "comment") out.text("\n");
  }
}

export function writeBlock(out: Writer, body: readonly Statement[], scoped = true): void {
  out.text("{\n");
  if (scoped) out.scope(() => writeStatements(out, body));
  else writeStatements(out, body);
  out.text("}");
}

function writeDeclarator(out: Writer, { binding, type, value, definite }: Declarator): void {
  out.declare(binding);
  writeType(out, type, definite ? "!: " : ": ");
  if (value) writeClause(out, " = ", value, "");
}

function writePattern(out: Writer, { keys, bindings }: Pattern): void {
  const slots = [...bindings.entries()].filter(([index, binding]) =>
    keys ? binding : bindings.slice(index).some(Boolean),
  );
  out.text(keys ? "{ " : "[");
  writeList(out, slots, (_, [index, binding]) => {
    const key = keys?.[index];
    if (key !== undefined && key !== binding?.name) out.text(`${propertyKey(key)}: `);
    if (binding) out.declare(binding);
  });
  out.text(keys ? " }" : "]");
}

function writeClause(out: Writer, before: string, value: Expression, after: string): void {
  out.text(before);
  writeExpression(out, value);
  out.text(after);
}

function writeCallable(out: Writer, callable: Callable): void {
  out.scope(() => {
    writeSignature(out, callable);
    out.text(" ");
    writeBlock(out, callable.body, false);
  });
}

function writeIf(out: Writer, { test, then, otherwise }: Statement & { kind: "if" }): void {
  const [only, more] = then;
  const guard = only && !more && otherwise.length === 0 && !only.before?.length && only.after === undefined;
  writeClause(out, "if (", test, ") ");
  if (
    guard &&
    (only.kind === "break" || only.kind === "continue" || (only.kind === "throw" && only.value.kind === "name"))
  )
    return writeStatement(out, only);
  writeBlock(out, then);
  const [next, further] = otherwise;
  if (!next) return;
  out.text(" else ");
  if (next.kind === "if" && !further && !next.before?.length) writeIf(out, next);
  else writeBlock(out, otherwise);
}

function writeCase(out: Writer, { labels, body }: Case): void {
  if (labels.length === 0) out.text("default:");
  for (const label of labels) writeClause(out, "case ", label, ":\n");
  if (body.some(({ kind }) => kind === "variable" || kind === "unpack" || kind === "function")) writeBlock(out, body);
  else writeStatements(out, body);
}

function writeProperty(out: Writer, { key, type, value, modifier, definite, doc }: Property): void {
  if (!out.typed && modifier?.startsWith("declare")) return;
  if (out.typed) out.text((doc ? docComment(doc) : "") + (modifier ? `${modifier} ` : ""));
  out.text(propertyKey(key));
  writeType(out, type, definite ? "!: " : ": ");
  if (value) writeClause(out, " = ", value, "");
  out.text(";\n");
}

function writeDeclaration(out: Writer, node: Statement & { kind: "class" | "interface" | "alias" }): void {
  if (!out.typed && node.kind !== "class") return;
  out.text(node.kind === "alias" ? "type " : `${node.kind} `);
  out.declare(node.binding);
  writeGenerics(out, node.binding);
  if (node.kind === "alias") return writeType(out, [...node.type, ";"], " = ");
  if (node.kind === "class" && node.base) writeClause(out, " extends ", node.base, "");
  if (node.kind === "class" && node.base?.kind === "name") writeGenerics(out, node.base.binding);
  out.text(" {\n");
  for (const property of node.properties) writeProperty(out, property);
  for (const method of node.kind === "class" ? node.methods : []) {
    const modifier = method.accessor ?? (method.override && out.typed ? "override" : undefined);
    out.text(`\n${modifier ? `${modifier} ` : ""}${propertyKey(method.key)}`);
    writeCallable(out, method);
    out.text("\n");
  }
  out.text("}");
}

function writeLoop(out: Writer, node: Statement & { kind: "for" | "forOf" }): void {
  if (node.kind === "forOf") {
    out.text("for (const ");
    if (node.pattern) writePattern(out, node.pattern);
    else out.declare(node.binding);
    writeClause(out, " of ", node.source, ") ");
  } else {
    out.text("for (let ");
    writeList(out, node.start, writeDeclarator);
    writeClause(out, "; ", node.test, "; ");
    writeClause(out, "", node.step, ") ");
  }
  writeBlock(out, node.body);
}

function writeTry(out: Writer, { body, caught, handler, cleanup }: Statement & { kind: "try" }): void {
  out.text("try ");
  writeBlock(out, body);
  if (caught && handler) {
    out.scope(() => {
      out.text(" catch (");
      out.declare(caught);
      out.text(") ");
      writeBlock(out, handler, false);
    });
  }
  if (!cleanup) return;
  out.text(" finally ");
  writeBlock(out, cleanup);
}

export function writeStatement(out: Writer, node: Statement): void {
  switch (node.kind) {
    case "variable":
      out.text(`${node.keyword} `);
      writeDeclarator(out, node);
      return out.text(";");
    case "unpack":
      out.text(`${node.keyword} `);
      writePattern(out, node.pattern);
      return writeClause(out, " = ", node.value, ";");
    case "expression":
      writeLeading(out, node.value);
      return out.text(";");
    case "throw":
    case "return":
      return node.value ? writeClause(out, `${node.kind} `, node.value, ";") : out.text("return;");
    case "if":
      return writeIf(out, node);
    case "switch":
      writeClause(out, "switch (", node.subject, ") {\n");
      for (const each of node.cases) writeCase(out, each);
      return out.text("}");
    case "while":
      writeClause(out, "while (", node.test, ") ");
      return writeBlock(out, node.body);
    case "for":
    case "forOf":
      return out.scope(() => writeLoop(out, node));
    case "block":
      return writeBlock(out, node.body);
    case "labelled":
      return out.scope(() => {
        out.declare(node.label);
        out.text(": ");
        writeStatement(out, node.statement);
      });
    case "break":
    case "continue":
      out.text(node.label ? `${node.kind} ` : node.kind);
      if (node.label) out.use(node.label);
      return out.text(";");
    case "try":
      return writeTry(out, node);
    case "function":
      if (node.callable.generator) out.text("function* ");
      else out.text(node.callable.async ? "async function " : "function ");
      out.declare(node.binding);
      writeGenerics(out, node.binding);
      return writeCallable(out, node.callable);
    case "verbatim":
      for (const part of node.parts)
        if (typeof part === "string") out.text(part);
        else writeOperand(out, part);
      return;
    case "comment":
      return;
    default:
      return writeDeclaration(out, node);
  }
}
