import { type Check, checkNames, defineKey, floatCheckNames } from "../../model/program.js";
import { child, type Node, someNode } from "../../syntax/tree.js";
import type { Lowering } from "./context.js";
import { lowerEmitted } from "./emit.js";

function checksUnder(key: string): readonly Check[] {
  if (key === "floatchecks") return floatCheckNames;
  return [...checkNames, ...floatCheckNames].filter((name) => key === "checks" || key === `${name}checks`);
}

/** The checks that are on after pragmas such as `checks: off` and `boundChecks: on`. */
export function switchChecks(
  checks: ReadonlySet<Check>,
  pragmas: Iterable<[string, Node | undefined]>,
): ReadonlySet<Check> {
  const result = new Set(checks);
  for (const [key, setting] of pragmas) {
    const isOn = !/^(off|false)$/.test(setting?.text ?? "");
    for (const check of checksUnder(key)) {
      if (isOn) result.add(check);
      else result.delete(check);
    }
  }
  return result;
}

export function lowerPragma(at: Lowering, node: Node): void {
  const { checks } = at;
  const items = node.children.map((item): [string, Node] => [
    defineKey(item.text || child(item, 0).text),
    child(item, 1),
  ]);
  const keys = items.map(([key]) => key);
  for (const [key, code] of items) if (key === "emit") lowerEmitted(at, code);
  if (keys.includes("push")) checks.pushed.push(checks.current);
  checks.current = keys.includes("pop") ? (checks.pushed.pop() ?? checks.current) : switchChecks(checks.current, items);
}

export function pragmaBlockContext(at: Lowering, pragmas: Node): Lowering {
  return someNode(pragmas, ({ text }) => defineKey(text) === "uncheckedassign") ? { ...at, uncheckedAssign: true } : at;
}
