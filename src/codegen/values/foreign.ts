import { runtimeExport } from "../../ir/lower/foreign.js";
import type { ExpressionOf } from "../../ir/tree.js";
import { foreignPattern } from "../../model/symbols.js";
import { isNativeInt, underlying } from "../../model/type-queries.js";
import { type Generator, imported } from "../context.js";
import { needsAnnotation, typeText } from "../types.js";
import { call, cast, name } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";
import { generate } from "./expressions.js";

/** `#` is the next argument, and `@` all that are left. */
function fillPattern(pattern: string, args: readonly Expression[]): Expression {
  const rest = [...args];
  const parts = pattern.split(/([#@])/).flatMap((piece): (string | Expression)[] => {
    if (piece === "#") return rest.splice(0, 1);
    return piece === "@" ? rest.splice(0).flatMap((arg, index) => (index > 0 ? [", ", arg] : [arg])) : [piece];
  });
  return { kind: "pattern", parts };
}

function patternOf({ symbol, called }: ExpressionOf<"foreign">): string {
  const text = foreignPattern(symbol)
    .replaceAll("->", ".")
    .replace(/(\w)<[\w, ]*>/g, "$1");
  const lead = symbol.pragmas.has("constructor") ? "new " : "";
  if (!called || /[#@]|\)$/.test(text)) return lead + text;
  const onReceiver =
    !symbol.pragmas.has("importc") && !lead && symbol.type.kind === "proc" && symbol.type.params.length > 0;
  return onReceiver ? `#.${text}(@)` : `${lead}${text}(@)`;
}

/** JavaScript has numbers where a program built with wide integers has bigints. */
export function generateForeign(g: Generator, use: ExpressionOf<"foreign">): Expression {
  const narrows = (type: ExpressionOf<"foreign">["type"]): boolean =>
    g.program.settings.wideInt && type.kind !== "var" && isNativeInt(underlying(type));
  const args = use.operands.map((each) => (narrows(each.type) ? call("Number", generate(g, each)) : generate(g, each)));
  const provided = runtimeExport(use.symbol);
  const target = provided && name(imported(g, provided.name, true, provided.module));
  const pattern = target ? "" : patternOf(use);
  for (const [word] of pattern.matchAll(/(?<![.\w$])[A-Za-z_$][\w$]*/g)) g.foreignNames.add(word);
  const value = target ? (use.called ? call(target, ...args) : target) : fillPattern(pattern, args);
  return narrows(use.type)
    ? call("BigInt", value)
    : needsAnnotation(use.type)
      ? cast(value, typeText(g, use.type))
      : value;
}
