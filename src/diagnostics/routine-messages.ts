import type { Message } from "./diagnostic.js";

export const routineErrors = {
  paramNeedsType: (name: string): Message => ({
    text: `the parameter '${name}' needs a type`,
    hint: "a ';' keeps the next type from applying to it",
  }),
  defaultWithoutType: (): Message => ({ text: "cannot infer the type of the parameter from an empty default" }),
  untypedInProc: (name: string): Message => ({
    text: `the parameter '${name}' can be 'typed' or 'untyped' only in a template or macro`,
  }),
  noBody: (name: string): Message => ({ text: `implementation of '${name}' expected` }),
  differsInResult: (name: string, earlier: string): Message => ({
    text: `overloaded '${name}' differs only in its return type from the one that returns '${earlier}'`,
  }),
  resultNotInferred: (name: string): Message => ({ text: `cannot infer the return type of '${name}'` }),
  cannotInfer: (param: string, routine: string): Message => ({
    text: `cannot instantiate '${routine}': nothing says what '${param}' is`,
    hint: `give it in brackets: ${routine}[…]`,
  }),
  methodNeedsObject: (name: string): Message => ({
    text: `the first parameter of the method '${name}' must be an object or a ref to one`,
  }),
  overrideResult: (name: string): Message => ({
    text: `the method '${name}' must return the same type as the one that it overrides`,
  }),
  nothingToBorrow: (name: string): Message => ({ text: `there is no '${name}' to borrow from` }),
};

export const callErrors = {
  mismatch: (name: string, types: readonly string[], details: readonly string[]): Message => ({
    text: `type mismatch: no '${name}' takes <${types.join(", ")}>`,
    details,
  }),
  ambiguous: (name: string, details: readonly string[]): Message => ({
    text: `ambiguous call: more than one '${name}' fits`,
    details,
  }),
  notCallable: (text: string, type: string): Message => ({
    text: `expression '${text}' of type '${type}' cannot be called`,
  }),
  iteratorOutsideLoop: (name: string): Message => ({
    text: `the iterator '${name}' can be called only in a 'for' loop`,
    hint: "toSeq from std/sequtils collects its items",
  }),
  conversionArguments: (type: string): Message => ({
    text: `a conversion to '${type}' takes one argument`,
    hint: "an object constructor takes 'name: value' pairs",
  }),
  unsupportedShape: (name: string): Message => ({ text: `the parameter constraint '${name}' is not supported` }),
  wrongType: (param: string, wanted: string, text: string, got: string): string =>
    `'${param}' needs '${wanted}', but '${text}' is '${got}'`,
  immutable: (param: string, text: string): string => `'${param}' is 'var', but '${text}' is immutable`,
  missing: (param: string): string => `no argument for '${param}'`,
  extra: (text: string): string => `no parameter for '${text}'`,
  unknownName: (name: string): string => `no parameter is called '${name}'`,
  repeated: (name: string): string => `'${name}' goes to a parameter that already has an argument`,
  wrongGenerics: (): string => "the generic arguments do not fit",
  moreCandidates: (count: number): string => `and ${count} more`,
  declareVar: (): string => "declare the argument with 'var'",
};

export const expansionErrors = {
  endless: (kind: string, name: string, limit: number): Message => ({
    text: `${kind === "template" || kind === "macro" ? kind : "generic"} '${name}' is nested too deeply (limit ${limit})`,
    hint: "end the recursion with 'when', or raise the limit with --max-expansions",
  }),
  macroInItself: (name: string): Message => ({
    text: `the macro '${name}' is called from its own body`,
    hint: "return the call as a tree, or use getAst",
  }),
  notAnExpander: (): Message => ({ text: "getAst needs a call of a template or macro" }),
};

export const pragmaErrors = {
  unknown: (text: string): Message => ({ text: `invalid pragma: ${text}` }),
  popWithoutPush: (): Message => ({ text: "{.pop.} without a {.push.}" }),
  forbidden: (name: string, reason: string | undefined): Message => ({
    text: `${reason ? `${reason}; ` : ""}usage of '${name}' is an {.error.}`,
  }),
  deprecated: (name: string, reason: string | undefined): Message => ({
    text: `${reason ? `${reason}; ` : ""}${name} is deprecated`,
  }),
};
