import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { fromUtf8, utf8 } from "../../../runtime/utf8.js";
import { fail } from "../../diagnostics/diagnostic.js";
import { configWarnings } from "../../diagnostics/driver-messages.js";
import { stringLiteralKinds } from "../../syntax/kinds.js";
import { child, type Node, normalizeName } from "../../syntax/tree.js";
import { homeFolder, isDefined, type Reading } from "./reading.js";

export type Value = string | number | boolean | readonly Value[];

export interface Script {
  readonly reading: Reading;
  /** By normalized name. */
  readonly variables: Map<string, Value>;
  /** The variables that were declared with `var`. */
  readonly changeable: Set<string>;
  /** What `thisDir` gives, and where relative paths start. */
  readonly folder: string;
}

/** The name in `name` or `system.name`. */
export const calleeName = (node: Node): string => normalizeName((node.kind === "DotExpr" ? child(node, 1) : node).text);

export function unsupported(node: Node): never {
  const name = node.text || (node.kind === "DotExpr" ? child(node, 1).text : child(node, 0).text);
  return fail(node, configWarnings.unsupported(name ? `'${name}'` : "this construct"));
}

function compare(left: Value | undefined, right: Value | undefined): number {
  if (typeof left === "object" && typeof right === "object")
    return left.map((each, index) => compare(each, right[index])).find((order) => order !== 0) ?? 0;
  if (left === right) return 0;
  return (left ?? 0) < (right ?? 0) ? -1 : 1;
}

const contains = (whole: Value | undefined, part: Value | undefined): boolean =>
  typeof whole === "object" ? whole.some((each) => compare(each, part) === 0) : String(whole).includes(String(part));

type Builtin = (script: Script, ...args: Value[]) => Value;

const pathOf = ({ folder }: Script, path: Value): string => resolve(folder, fromUtf8(String(path)));
const variableOf = ({ reading }: Script, name: Value): string | undefined => reading.host.environment(String(name));
const joinPath: Builtin = (_, ...parts) => join(...parts.map(String));

const constants = { true: true, false: false, NimMajor: 2, NimMinor: 2, NimPatch: 0, NimVersion: "2.2.0" };

const routines: Readonly<Record<string, Builtin>> = {
  thisDir: ({ folder }) => utf8(folder),
  projectDir: ({ reading }) => utf8(dirname(reading.entry)),
  projectPath: ({ reading }) => utf8(reading.entry),
  projectName: ({ reading }) => utf8(basename(reading.entry, ".nim")),
  getHomeDir: ({ reading }) => utf8(`${homeFolder(reading.host) ?? ""}/`),
  getCommand: () => "js",
  getEnv: (script, name, fallback = "") => utf8(variableOf(script, name) ?? fromUtf8(String(fallback))),
  existsEnv: (script, name) => variableOf(script, name) !== undefined,
  fileExists: (script, path) => script.reading.host.kindOf(pathOf(script, path)) === "file",
  dirExists: (script, path) => script.reading.host.kindOf(pathOf(script, path)) === "folder",
  parentDir: (_, path) => dirname(String(path)),
  isAbsolute: (_, path) => isAbsolute(String(path)),
  joinPath,
  "/": joinPath,
  startsWith: (_, text, start) => String(text).startsWith(String(start)),
  endsWith: (_, text, end) => String(text).endsWith(String(end)),
  len: (_, value) => (typeof value === "object" ? value : String(value)).length,
  contains: (_, whole, part) => contains(whole, part),
  in: (_, part, whole) => contains(whole, part),
  notin: (_, part, whole) => !contains(whole, part),
  not: (_, value) => !value,
  $: (_, value) => String(value),
  "@": (_, items) => items,
  "&": (_, left, right) => (typeof left === "object" ? left.concat(right) : `${left}${right}`),
  "==": (_, left, right) => compare(left, right) === 0,
  "!=": (_, left, right) => compare(left, right) !== 0,
  "<": (_, left, right) => compare(left, right) < 0,
  "<=": (_, left, right) => compare(left, right) <= 0,
  ">": (_, left, right) => compare(left, right) > 0,
  ">=": (_, left, right) => compare(left, right) >= 0,
};

const builtins = new Map<string, Builtin>([
  ...Object.entries(routines).map(([name, routine]) => [normalizeName(name), routine] as const),
  ...Object.entries(constants).map(([name, value]) => [normalizeName(name), () => value] as const),
]);

function call(script: Script, callee: Node, written: readonly Node[]): Value {
  const hasReceiver = callee.kind === "DotExpr" && !/^(system|os|strutils)$/.test(child(callee, 0).text);
  const args = hasReceiver ? [child(callee, 0), ...written] : written;
  const [first = callee, second = callee] = args;
  switch (calleeName(callee)) {
    case "defined":
      return calleeName(first) === "nimscript" || isDefined(script.reading, first.text);
    case "and":
      return valueOf(script, first) && valueOf(script, second);
    case "or":
      return valueOf(script, first) || valueOf(script, second);
    case "withdir":
      return valueOf({ ...script, folder: pathOf(script, valueOf(script, first)) }, second);
    case "currentsourcepath":
      return utf8(callee.position.file.path);
  }
  const builtin = builtins.get(calleeName(callee));
  if (!builtin || args.length < builtin.length - 1) return unsupported(callee);
  return builtin(script, ...args.map((each) => valueOf(script, each)));
}

/** The body of the first branch of an `if` or `when` whose condition holds. */
export const chosenBranch = (script: Script, { children }: Node): Node | undefined =>
  children.find((branch) => branch.children.length === 1 || valueOf(script, child(branch, 0)))?.children.at(-1);

/** The value of an expression in config.nims. Strings are bytes. */
export function valueOf(script: Script, node: Node): Value {
  if (stringLiteralKinds.has(node.kind)) return node.text;
  switch (node.kind) {
    case "IntLit":
      return Number(node.value);
    case "Ident":
      return script.variables.get(calleeName(node)) ?? call(script, node, []);
    case "DotExpr":
      return call(script, node, []);
    case "Call":
    case "Command":
    case "Infix":
    case "Prefix":
      return call(script, child(node, 0), node.children.slice(1));
    case "Par":
    case "StmtList":
      return node.children.length === 1 ? valueOf(script, child(node, 0)) : unsupported(node);
    case "Bracket":
    case "TupleConstr":
      return node.children.map((each) => valueOf(script, each));
    case "IfExpr":
    case "WhenStmt":
      return valueOf(script, chosenBranch(script, node) ?? unsupported(node));
    default:
      return unsupported(node);
  }
}
