import type { Message } from "./diagnostic.js";

const places: Readonly<Record<string, string>> = {
  return: "a routine",
  yield: "an iterator",
  break: "a loop or block",
  continue: "a loop",
};

export const statementErrors = {
  unusedValue: (text: string, type: string): Message => ({
    text: `expression '${text}' is of type '${type}' and has to be used`,
    hint: "put 'discard' in front to drop the value",
  }),
  nothingToDiscard: (text: string): Message => ({
    text: `'${text}' has no value to discard`,
    hint: "remove 'discard'",
  }),
  illFormed: (kind: string): Message => ({ text: `ill-formed tree: nnk${kind} has the wrong children` }),
  misplaced: (keyword: string): Message => ({ text: `'${keyword}' is only allowed in ${places[keyword]}` }),
  noReturnType: (): Message => ({ text: "this routine cannot return a value", hint: "give it a return type" }),
  yieldMismatch: (): Message => ({ text: "'yield' takes a value exactly when the iterator has a return type" }),
  notALabel: (name: string): Message => ({ text: `'${name}' is not the label of a block that 'break' can leave` }),
  badSelector: (type: string): Message => ({ text: `'case' needs an ordinal, float or string, but got '${type}'` }),
  duplicateLabel: (): Message => ({ text: "duplicate case label" }),
  emptyRange: (): Message => ({ text: "the range is empty" }),
  notExhaustive: (missing: readonly string[]): Message => ({
    text: `not all cases are covered; missing: {${missing.join(", ")}}`,
    hint: "add branches for them, or 'else: discard'",
  }),
  notAnException: (type: string): Message => ({ text: `'${type}' is not an exception type` }),
  raiseNeedsRef: (type: string): Message => ({
    text: `only a ref object can be raised, but got '${type}'`,
    hint: "make one with newException",
  }),
  handledTwice: (type: string): Message => ({ text: `the exception '${type}' is already handled` }),
  afterBareExcept: (): Message => ({ text: "an 'except' without types must be the last one" }),
  notIterable: (type: string): Message => ({ text: `'for' needs an iterator, but got '${type}'` }),
  wrongVariableCount: (count: number, type: string): Message => ({
    text: `wrong number of variables: '${type}' does not unpack into ${count}`,
  }),
  parallelVariant: (): Message => ({
    text: "a parallel 'fields' loop does not work for an object variant",
    hint: "write the operator for this type",
  }),
  needsTypeOrValue: (): Message => ({ text: "a variable needs a type or a value" }),
  letNeedsValue: (name: string): Message => ({ text: `'${name}' needs a value` }),
  needsInitializer: (type: string): Message => ({ text: `a variable of type '${type}' must be given a value` }),
  cannotStore: (type: string): Message => ({
    text: `invalid type for a variable: '${type}'`,
    hint: "state a concrete type",
  }),
  badDefine: (name: string, value: string, type: string): Message => ({
    text: `-d:${name}=${value} is not a valid '${type}'`,
  }),
};
