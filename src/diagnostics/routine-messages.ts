import type { Message } from "./diagnostic.js";
import { habitHint } from "./habits.js";

export const expanderOr = (kind: string, other: string): string =>
  kind === "template" || kind === "macro" ? kind : other;

export const routineErrors = {
  paramNeedsType: (name: string): Message => ({
    text: `the parameter '${name}' needs a type`,
    hint: `write '${name}: Type'; only names that commas join share the type after them`,
  }),
  defaultWithoutType: (): Message => ({
    text: "cannot infer the type of the parameter from an empty default",
    hint: "state the type, as in 'items: seq[int] = @[]'",
  }),
  untypedInProc: (name: string): Message => ({
    text: `the parameter '${name}' can be 'typed' or 'untyped' only in a template or macro`,
    hint: "use a generic parameter, or 'auto'",
  }),
  noBody: (name: string): Message => ({
    text: `implementation of '${name}' expected`,
    hint: "add '=' and a body, here or further down under exactly the same header",
  }),
  differsInResult: (name: string, earlier: string): Message => ({
    text: `overloaded '${name}' differs only in its return type from the one that returns '${earlier}'`,
    hint: "rename one, or give it other parameters",
  }),
  resultNotInferred: (name: string): Message => ({
    text: `cannot infer the return type of '${name}'`,
    hint: "state it in place of 'auto'",
  }),
  cannotInfer: (param: string, routine: string): Message => ({
    text: `cannot instantiate '${routine}': nothing says what '${param}' is`,
    hint: `give it in brackets: ${routine}[...]`,
  }),
  methodNeedsObject: (name: string): Message => ({
    text: `the first parameter of the method '${name}' must be an object or a ref to one`,
    hint: "make it a proc",
  }),
  nothingToBorrow: (name: string): Message => ({
    text: `there is no '${name}' to borrow from`,
    hint: "import or define it for the base type, or write the body out",
  }),
};

export const callErrors = {
  mismatch: (name: string, types: readonly string[], details: readonly string[]): Message => ({
    text: `type mismatch: no '${name}' takes <${types.join(", ")}>`,
    details,
    hint: "give it arguments that fit a signature above",
  }),
  ambiguous: (name: string, details: readonly string[]): Message => ({
    text: `ambiguous call: more than one '${name}' fits`,
    details,
    hint: "put the module's name in front, or convert an argument to the exact type of one of them",
  }),
  notCallable: (text: string, type: string): Message => ({
    text: `expression '${text}' of type '${type}' cannot be called`,
    hint: "'a -b' and 'a b' are calls; put spaces on both sides of an operator, and commas between values",
  }),
  iteratorOutsideLoop: (name: string): Message => ({
    text: `the iterator '${name}' can be called only in a 'for' loop`,
    hint: habitHint(name) ?? "toSeq from std/sequtils collects its items",
  }),
  conversionArguments: (type: string): Message => ({
    text: `a conversion to '${type}' takes one argument`,
    hint: "an object constructor takes 'name: value' pairs",
  }),
  namedConversion: (type: string, name: string, isObject: boolean): Message => ({
    text: `'${type}' is a type, and takes no argument '${name} = ...'`,
    hint: isObject ? `write ${type}(${name}: value)` : `a variable is declared with 'var ${name}: ${type} = value'`,
  }),
  colonInCall: (name: string): Message => ({
    text: `type expected, but got the routine '${name}'`,
    hint: "a named argument is written 'name = value'; 'name: value' is for the fields of an object",
  }),
  unsupportedShape: (name: string): Message => ({ text: `the parameter constraint '${name}' is not supported` }),
  wrongType: (param: string, wanted: string, text: string, got: string): string =>
    `'${param}' needs '${wanted}', but '${text}' is '${got}'`,
  immutable: (param: string, text: string): string => `it changes its parameter '${param}', but '${text}' is immutable`,
  missing: (param: string): string => `no argument for '${param}'`,
  extra: (text: string): string => `no parameter for '${text}'`,
  unknownName: (name: string): string => `no parameter is called '${name}'`,
  repeated: (name: string): string => `'${name}' goes to a parameter that already has an argument`,
  wrongGenerics: (): string => "the generic arguments do not fit",
  moreCandidates: (count: number): string => `and ${count} more`,
  declareVar: (): string => "put the value into a 'var' first",
};

export const expansionErrors = {
  endless: (kind: string, name: string, limit: number): Message => ({
    text: `${expanderOr(kind, "generic")} '${name}' is nested too deeply (limit ${limit})`,
    hint: "end the recursion with 'when', or raise the limit with --max-expansions",
  }),
  macroInItself: (name: string): Message => ({
    text: `the macro '${name}' is called from its own body`,
    hint: "return the call as a tree, or use getAst",
  }),
  notAnExpander: (): Message => ({ text: "getAst needs a call of a template or macro" }),
};

export const pragmaErrors = {
  unknown: (text: string): Message => ({
    text: `invalid pragma: ${text}`,
    hint: "check the spelling, and that the pragma fits this kind of declaration",
  }),
  popWithoutPush: (): Message => ({ text: "{.pop.} without a {.push.}", hint: "remove it" }),
  forbidden: (name: string, reason: string | undefined): Message => ({
    text: `${reason ? `${reason}; ` : ""}usage of '${name}' is an {.error.}`,
  }),
  deprecated: (name: string, reason: string | undefined): Message => ({
    text: `${reason ? `${reason}; ` : ""}${name} is deprecated`,
  }),
};
