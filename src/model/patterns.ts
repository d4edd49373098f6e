import { foreignPattern, type NimSymbol } from "./symbols.js";

/** JavaScript text, or a place for the next argument (`#`) or for all that are left (`@`). */
export type PatternPart = string | { readonly mark: "#" | "@" };

/** The pattern as JavaScript: `importcpp`'s arrows are dots, and its template arguments are left out. */
export function javaScriptPattern(symbol: NimSymbol): string {
  const text = foreignPattern(symbol);
  return symbol.pragmas.has("importcpp") ? text.replaceAll("->", ".").replace(/(\w)<[\w, ']*>/g, "$1") : text;
}

/** A bare name is a function with `importc`, and else a method of the first argument. */
function callPattern(symbol: NimSymbol): string {
  const text = javaScriptPattern(symbol);
  const lead = symbol.pragmas.has("constructor") && !text.startsWith("new ") ? "new " : "";
  if (/[#@(]/.test(text)) return lead + text;
  const hasReceiver = symbol.type.kind === "proc" && symbol.type.params.length > 0;
  const isFunction = symbol.pragmas.has("importc") || (symbol.pragmas.has("importjs") && symbol.pragmas.has("header"));
  return hasReceiver && !isFunction && !lead ? `#.${text}(@)` : `${lead}${text}(@)`;
}

export function patternParts(symbol: NimSymbol, called: boolean): PatternPart[] {
  if (!called) return [javaScriptPattern(symbol)];
  return callPattern(symbol)
    .split(/(##|[#@])/)
    .map((piece) => (piece === "#" || piece === "@" ? { mark: piece } : piece.replace("##", "#")));
}

/** The routine is declared by its name alone, rather than by text that works on its arguments. */
export const isPlainCall = (symbol: NimSymbol): boolean => !/[#@(]/.test(foreignPattern(symbol));

const cLibrary =
  /^(f|s|sn|v)?(printf|scanf)$|^(m|c|re)alloc$|^(mem|str)(cpy|cmp|set|len|move|chr)$|^(f?puts|__builtin_\w+)$/;

const isNativeHeader = (header: string): boolean => /^[<#]|\.(h|hh|hpp|hxx)"?$/.test(header);

/** The declaration can only mean C or C++. */
export function isNativeCode(symbol: NimSymbol): boolean {
  const { pragmas } = symbol;
  const header = pragmas.get("header")?.text;
  if (pragmas.has("dynlib") || (header !== undefined && isNativeHeader(header))) return true;
  if (symbol.module.file.bundled) return false;
  const text = foreignPattern(symbol).replace(/"[^"]*"/g, "");
  if (pragmas.has("importcpp")) return /::|'\**\d|_cast<|\bsizeof\b|^\(?[&*]#/.test(text);
  return pragmas.has("importc") && header === undefined && cLibrary.test(text);
}
