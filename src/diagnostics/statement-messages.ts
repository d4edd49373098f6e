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
    hint: "use the value, or put 'discard' in front to drop it",
  }),
  nothingToDiscard: (text: string): Message => ({
    text: `'${text}' has no value to discard`,
    hint: "remove 'discard'",
  }),
  illFormed: (kind: string): Message => ({ text: `ill-formed tree: nnk${kind} has the wrong children` }),
  misplaced: (keyword: string): Message => ({
    text: `'${keyword}' is only allowed in ${places[keyword]}`,
    hint: "check its indentation",
  }),
  noReturnType: (): Message => ({ text: "this routine cannot return a value", hint: "give it a return type" }),
  yieldMismatch: (): Message => ({
    text: "'yield' takes a value exactly when the iterator has a return type",
    hint: "give the iterator a return type, and each 'yield' a value",
  }),
  notALabel: (name: string): Message => ({
    text: `'${name}' is not the label of a block that 'break' can leave`,
    hint: `put the code under 'block ${name}:'`,
  }),
  badSelector: (type: string): Message => ({
    text: `'case' needs an ordinal, float or string, but got '${type}'`,
    hint: "use 'if' and 'elif'",
  }),
  duplicateLabel: (): Message => ({
    text: "duplicate case label",
    hint: "an earlier branch takes this value; remove one of the two",
  }),
  emptyRange: (): Message => ({ text: "the range is empty", hint: "write the lower end first" }),
  notExhaustive: (missing: readonly string[]): Message => ({
    text: `not all cases are covered; missing: {${missing.join(", ")}}`,
    hint: "add branches for them, or 'else: discard'",
  }),
  notAnException: (type: string): Message => ({
    text: `'${type}' is not an exception type`,
    hint: "let it inherit from CatchableError",
  }),
  raiseNeedsRef: (type: string): Message => ({
    text: `only a ref object can be raised, but got '${type}'`,
    hint: "write 'raise newException(ValueError, message)'",
  }),
  handledTwice: (type: string): Message => ({
    text: `the exception '${type}' is already handled`,
    hint: "remove it from one of the two branches",
  }),
  namedAmongSeveral: (): Message => ({
    text: "an 'except' with 'as' takes only one exception type",
    hint: "write a branch for each type, or catch their common base",
  }),
  afterBareExcept: (): Message => ({
    text: "an 'except' without types must be the last one",
    hint: "move this branch above it",
  }),
  notIterable: (type: string): Message => ({
    text: `'for' needs an iterator, but got '${type}'`,
    hint: `define 'iterator items' for '${type}'`,
  }),
  wrongVariableCount: (count: number, type: string): Message => ({
    text: `wrong number of variables: '${type}' does not unpack into ${count}`,
    hint: "name one variable for each field of the tuple, and '_' for one that is not needed",
  }),
  parallelVariant: (): Message => ({
    text: "a parallel 'fields' loop does not work for an object variant",
    hint: "write the operator for this type",
  }),
  needsTypeOrValue: (): Message => ({
    text: "a variable needs a type or a value",
    hint: "write 'var name: Type' or 'var name = value'",
  }),
  letNeedsValue: (name: string): Message => ({
    text: `'${name}' needs a value`,
    hint: "add '= value', or declare it with 'var'",
  }),
  needsInitializer: (type: string): Message => ({
    text: `a variable of type '${type}' must be given a value`,
    hint: "add '= value', since the type has no valid default",
  }),
  cannotStore: (type: string): Message => ({
    text: `invalid type for a variable: '${type}'`,
    hint: "state a concrete type after a ':', as in 'var items: seq[int]'",
  }),
  badDefine: (name: string, value: string, type: string): Message => ({
    text: `-d:${name}=${value} is not a valid '${type}'`,
    hint: "change the value on the command line or in the config file",
  }),
};
