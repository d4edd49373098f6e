import type { Message } from "./diagnostic.js";

export const valueErrors = {
  invalidExpression: (text: string): Message => ({
    text: `invalid expression: ${text}`,
    hint: "'a: b' belongs in a constructor and 'a = b' in a call; a slice is written 'a .. b'",
  }),
  noValue: (text: string): Message => ({
    text: `expression '${text}' has no value`,
    hint: "give its routine a return type, or make it a statement of its own",
  }),
  noValueOf: (text: string, type: string): Message => ({
    text: `expression '${text}' has no value, but '${type}' is expected`,
    hint: "give its routine a return type, or its 'if' an 'else'",
  }),
  typeMismatch: (text: string, got: string, wanted: string): Message => ({
    text: `type mismatch: got '${got}' for '${text}' but expected '${wanted}'`,
    hint: `make the value a '${wanted}', or change the type that is asked for`,
  }),
  notConvertible: (from: string, to: string): Message => ({
    text: `type mismatch: '${from}' cannot be converted to '${to}'`,
  }),
  outOfRange: (value: string, type: string): Message => ({
    text: `${value} cannot be converted to '${type}'`,
    hint: "use a type whose range holds it",
  }),
  inexactInt: (value: string): Message => ({
    text: `${value} is not supported as an 'int', which is exact only up to 2^53 - 1`,
    hint: "use int64, or build with --int=bigint",
  }),
  notConstant: (name: string): Message => ({
    text: `cannot evaluate at compile time: ${name}`,
    hint: "declare it with 'const', or decide at run time, with 'let', 'if' or a seq",
  }),
  notAssignable: (text: string): Message => ({
    text: `'${text}' cannot be assigned to`,
    hint: "only a 'var', a part of one, or what a ref points to can change",
  }),
  noAddress: (text: string): Message => ({
    text: `expression '${text}' has no address`,
    hint: "put it into a variable first",
  }),
  notAPointer: (type: string): Message => ({
    text: `type mismatch: '${type}' is not a ref or ptr`,
    hint: "remove the '[]', or put an index into it",
  }),
  badIndex: (container: string, index: string): Message => ({
    text: `type mismatch: '${container}' cannot be indexed with '${index}'`,
    hint: "a tuple takes a constant index, an array its index type, and a type of your own needs a `[]` proc",
  }),
  indexOutOfBounds: (index: string, span: string): Message => ({
    text: `index ${index} not in ${span}`,
    hint: "the last element is 'items[^1]'",
  }),
  arrayLabelOrder: (): Message => ({
    text: "invalid order in array constructor",
    hint: "each index must follow the one before",
  }),
  keyWithoutValue: (): Message => ({ text: "a key in a table constructor has no value", hint: "write 'key: value'" }),
  partlyNamedTuple: (): Message => ({ text: "a tuple names either all of its fields or none" }),
  typesAmongValues: (): Message => ({ text: "a tuple cannot mix types and values" }),
  objectExpected: (type: string): Message => ({
    text: `an object constructor needs an object type, but got '${type}'`,
  }),
  fieldNameExpected: (): Message => ({ text: "an object constructor takes 'name: value' pairs" }),
  fieldTwice: (name: string): Message => ({ text: `field '${name}' is initialized twice`, hint: "remove one" }),
  fieldRequired: (name: string, type: string): Message => ({
    text: `'${type}' requires the field '${name}' to be initialized`,
    hint: `add '${name}: value' to the constructor`,
  }),
  inactiveBranch: (field: string, tag: string): Message => ({
    text: `the field '${field}' is not in the branch that '${tag}' selects`,
    hint: `give '${tag}' a value of that branch, or leave the field out`,
  }),
  unprovenBranch: (field: string, tag: string): Message => ({
    text: `cannot prove that '${tag}' selects the branch of the field '${field}'`,
    hint: "use a constant, or a 'let' inside a 'case' over it",
  }),
  neverOf: (type: string, target: string): Message => ({
    text: `'${type}' cannot be of the subtype '${target}'`,
    hint: "'of' tests for a type that inherits from the value's; 'is' compares types at compile time",
  }),
};
