import { dirname, extname, resolve } from "node:path";
import { fromUtf8 } from "../../../runtime/utf8.js";
import { CompileError, fail, type SourceFile } from "../../diagnostics/diagnostic.js";
import { nameErrors } from "../../diagnostics/name-messages.js";
import { declaredNames } from "../../syntax/declared-names.js";
import { stringLiteralKinds } from "../../syntax/kinds.js";
import { parse } from "../../syntax/parser.js";
import { child, isEmpty, type Node, normalizeName } from "../../syntax/tree.js";
import { configFile, type Reading, setSwitch, warn } from "./reading.js";
import { calleeName, chosenBranch, type Script, unsupported, type Value, valueOf } from "./script-values.js";

/** These set no flag, so leaving them out changes nothing. */
const inertKinds = new Set(
  `CommentStmt Empty ImportStmt ImportExceptStmt FromStmt Pragma TypeSection ProcDef FuncDef IteratorDef TemplateDef
  MacroDef`.split(/\s+/),
);
const inertCalls = new Set(["task", "hint", "warning", "echo", "requires"]);

/** The operands of `--name:value` are not evaluated, but taken as they are written. */
function spelling(node: Node): string {
  if (node.kind === "Ident" || stringLiteralKinds.has(node.kind)) return node.text;
  if (node.value !== undefined) return String(node.value);
  const [first = "", second = "", third = ""] = node.children.map(spelling);
  const forms: Partial<Record<Node["kind"], string>> = {
    StmtList: first,
    AccQuoted: node.children.map(spelling).join(""),
    Asgn: `${first}=${second}`,
    Call: `${first}:${second}`,
    DotExpr: `${first}.${second}`,
    BracketExpr: `${first}[${second}]`,
    Infix: second + first + third,
    Prefix: first + second,
  };
  return forms[node.kind] ?? unsupported(node);
}

function runCall(script: Script, node: Node): void {
  const [name, value] = node.children.slice(1);
  const callee = calleeName(child(node, 0));
  if (inertCalls.has(callee)) return;
  if (!name || (callee !== "switch" && callee !== "--")) return unsupported(child(node, 0));
  const textOf = callee === "--" ? spelling : (each: Node): string => String(valueOf(script, each));
  setSwitch(script.reading, node, { name: textOf(name), value: value && textOf(value) });
}

function bind(script: Script, name: Node, value: Value): void {
  const plain = name.kind === "Postfix" ? child(name, 1) : name;
  script.variables.set(plain.kind === "Ident" ? calleeName(plain) : unsupported(name), value);
}

/** A variable that cannot be worked out matters only where a flag depends on it, and is reported there. */
function assign(script: Script, names: readonly Node[], value: Node): void {
  try {
    const known = valueOf(script, value);
    for (const name of names) bind(script, name, known);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    for (const name of names) script.variables.delete(calleeName(name));
  }
}

function include(script: Script, node: Node, open: readonly string[]): void {
  const name = fromUtf8(spelling(node));
  const path = resolve(dirname(node.position.file.path), extname(name) ? name : `${name}.nim`);
  if (open.includes(path)) fail(node, nameErrors.recursiveInclude(spelling(node)));
  const file = configFile(script.reading, path) ?? fail(node, nameErrors.unreadableFile(spelling(node)));
  run(script, parse(file), [...open, path]);
}

function runStatement(script: Script, node: Node, open: readonly string[]): void {
  switch (node.kind) {
    case "StmtList":
      return node.children.forEach((each) => run(script, each, open));
    case "BlockStmt":
      return run(script, child(node, 1), open);
    case "DiscardStmt":
      return isEmpty(child(node, 0)) ? undefined : void valueOf(script, child(node, 0));
    case "IfStmt":
    case "WhenStmt": {
      const branch = chosenBranch(script, node);
      return branch && run(script, branch, open);
    }
    case "ForStmt": {
      const items = valueOf(script, child(node, -2));
      for (const item of typeof items === "object" && node.children.length === 3 ? items : unsupported(node)) {
        bind(script, child(node, 0), item);
        run(script, child(node, -1), open);
      }
      return;
    }
    case "ConstSection":
    case "LetSection":
    case "VarSection":
      if (node.kind === "VarSection")
        for (const { name } of declaredNames(node)) script.changeable.add(normalizeName(name));
      return node.children.forEach((each) => assign(script, each.children.slice(0, -2), child(each, -1)));
    case "Asgn":
      return assign(script, [child(node, 0)], child(node, 1));
    case "IncludeStmt":
      return node.children.forEach((each) => include(script, each, open));
    case "Call":
    case "Command":
    case "Prefix":
      return runCall(script, node);
    default:
      if (!inertKinds.has(node.kind)) unsupported(node);
  }
}

/** A statement that is left out might have changed the variables that it names. */
function forgetChangeable(script: Script, node: Node): void {
  if (node.kind === "Ident" && script.changeable.has(calleeName(node))) script.variables.delete(calleeName(node));
  for (const each of node.children) forgetChangeable(script, each);
}

function run(script: Script, node: Node, open: readonly string[]): void {
  try {
    runStatement(script, node, open);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    warn(script.reading, error.diagnostic, error.diagnostic);
    forgetChangeable(script, node);
  }
}

/** Applies a NimScript config file. Only its flags count, so it can run no command and write no file. */
export function readScriptFile(reading: Reading, file: SourceFile): void {
  run({ reading, variables: new Map(), changeable: new Set(), folder: dirname(file.path) }, parse(file), [file.path]);
}
