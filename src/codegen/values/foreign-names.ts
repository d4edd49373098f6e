import { fromUtf8 } from "../../../runtime/utf8.js";
import type { NimSymbol } from "../../model/symbols.js";
import { type Generator, imported } from "../context.js";
import { name } from "../typescript/build.js";
import type { Expression } from "../typescript/tree.js";

const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const keywords = wordsOf(`arguments async await break case catch class const continue debugger default delete do else
  enum eval export extends false finally for function if implements import in instanceof interface let new null of
  package private protected public return static super switch this throw true try typeof undefined var void while with
  yield`);

/** What every TypeScript project knows, whichever host it is written for. */
const standardGlobals = wordsOf(`AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean
  DataView Date Error EvalError FinalizationRegistry Float32Array Float64Array Function Infinity Int16Array Int32Array
  Int8Array Intl JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set
  SharedArrayBuffer String Symbol SyntaxError TypeError URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray
  WeakMap WeakRef WeakSet decodeURI decodeURIComponent encodeURI encodeURIComponent globalThis isFinite isNaN
  parseFloat parseInt`);

const stringsAndComments = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[^]*?\*\//g;
const wordsButMembers = /(?<![\w$]|[^.]\.|^\.)[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

const freeWords = (text: string): string[] =>
  (text.replace(stringsAndComments, " ").match(wordsButMembers) ?? []).filter((word) => !keywords.has(word));

/** In `g.imports`, marks a module that is not part of the runtime. */
export const foreignPrefix = "foreign:";

/** Keeps generated names clear of the globals in `text`, and has those declared that TypeScript may not know. */
export function noteGlobals(g: Generator, { module }: NimSymbol, text: string): void {
  const untyped = !module.file.bundled || module.name === "jsffi";
  for (const word of freeWords(text)) {
    g.foreignNames.add(word);
    if (untyped && !standardGlobals.has(word)) g.hostGlobals.set(word, g.hostGlobals.get(word) ?? "assumed");
  }
}

/** What emitted code declares for itself must be neither hidden nor declared again. */
export function noteEmitted(g: Generator, symbol: NimSymbol, text: string): void {
  const declared = [...text.matchAll(/\b(?:function\*?|class|var|let|const)\s+([\w$]+)/g)].map(([, word = ""]) => word);
  const imports = [...text.matchAll(/\bimport\b([^"']*)\bfrom\b/g)].flatMap(([, names = ""]) => freeWords(names));
  for (const word of [...declared, ...imports]) {
    g.foreignNames.add(word);
    g.hostGlobals.set(word, "emitted");
  }
  // Any other word may be meant as a Nim name, as parameters often are, so only the well-known globals count.
  for (const word of freeWords(text))
    if (/^(process|require|module|global|Buffer)$/.test(word)) noteGlobals(g, symbol, word);
}

/** The text that a pattern starts with. With a `header`, its first name is imported from that module. */
export function leadingParts(g: Generator, symbol: NimSymbol, text: string): (string | Expression)[] {
  const header = symbol.pragmas.get("header")?.text;
  const [, before = "", word, after = ""] = /^(\(?(?:new |await )?)([\w$]+)([^]*)$/.exec(text) ?? [];
  if (header === undefined || word === undefined) {
    noteGlobals(g, symbol, text);
    return [text];
  }
  noteGlobals(g, symbol, after);
  const binding = imported(g, word, true, foreignPrefix + fromUtf8(header).replace(/^"(.*)"$/, "$1"));
  if (word === "default") Object.assign(binding, { wishes: [symbol.name.replace(/\W/g, "") || "imported"] });
  return [before, name(binding), after];
}
