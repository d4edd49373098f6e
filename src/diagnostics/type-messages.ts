import type { Message } from "./diagnostic.js";

export const typeErrors = {
  typeExpected: (text: string): Message => ({ text: `type expected, but got '${text}'` }),
  rangeExpected: (text: string): Message => ({ text: `a range 'low..high' is expected, but got '${text}'` }),
  ordinalExpected: (type: string): Message => ({ text: `ordinal type expected, but got '${type}'` }),
  badLength: (text: string): Message => ({ text: `'${text}' is not a valid array length` }),
  setTooLarge: (type: string): Message => ({
    text: `'${type}' is too large for a set, which has at most 65536 members`,
    hint: "use HashSet from std/sets",
  }),
  notGeneric: (name: string): Message => ({ text: `'${name}' takes no generic arguments` }),
  argumentCount: (name: string, wanted: number, given: number): Message => ({
    text: `'${name}' takes ${wanted} generic argument(s), but got ${given}`,
  }),
  constraintNotMet: (name: string, argument: string, constraint: string): Message => ({
    text: `cannot instantiate '${name}': got '${argument}' but expected '${constraint}'`,
  }),
  noBody: (name: string): Message => ({ text: `the type '${name}' has no definition` }),
  illegalRecursion: (name: string): Message => ({
    text: `illegal recursion in type '${name}'`,
    hint: "a type can hold itself only through a ref or a seq",
  }),
  notInheritable: (type: string): Message => ({
    text: `cannot inherit from '${type}'`,
    hint: "let it inherit from RootObj, or mark it {.inheritable.}",
  }),
  fieldRedefined: (name: string): Message => ({ text: `redefinition of '${name}'` }),
  badFieldType: (type: string): Message => ({ text: `invalid type for a field: '${type}'` }),
  tupleDefault: (): Message => ({ text: "the fields of a tuple cannot have default values" }),
  enumOrder: (name: string): Message => ({
    text: `invalid order in enum: '${name}' must be greater than the member before it`,
  }),
  conceptRefused: (): Message => ({ text: "the concept's condition does not hold" }),
};
