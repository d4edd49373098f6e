import type { Message } from "./diagnostic.js";

export const typeErrors = {
  typeExpected: (text: string): Message => ({
    text: `type expected, but got '${text}'`,
    hint: "what follows ':' in a declaration is a type; a value or a routine's body follows '='",
  }),
  rangeExpected: (text: string): Message => ({ text: `a range 'low..high' is expected, but got '${text}'` }),
  ordinalExpected: (type: string): Message => ({
    text: `ordinal type expected, but got '${type}'`,
    hint: "use an integer, a char, a bool or an enum",
  }),
  badLength: (text: string): Message => ({
    text: `'${text}' is not a valid array length`,
    hint: "use a constant integer or range; a seq can get its length at run time",
  }),
  setTooLarge: (type: string): Message => ({
    text: `'${type}' is too large for a set, which has at most 65536 members`,
    hint: "use HashSet from std/sets",
  }),
  notGeneric: (name: string): Message => ({
    text: `'${name}' takes no generic arguments`,
    hint: "remove the brackets",
  }),
  argumentCount: (name: string, wanted: number, given: number): Message => ({
    text: `'${name}' takes ${wanted} generic argument(s), but got ${given}`,
  }),
  constraintNotMet: (name: string, argument: string, constraint: string): Message => ({
    text: `cannot instantiate '${name}': got '${argument}' but expected '${constraint}'`,
  }),
  noBody: (name: string): Message => ({
    text: `the type '${name}' has no definition`,
    hint: "add '=' and a definition, such as 'object'",
  }),
  illegalRecursion: (name: string): Message => ({
    text: `illegal recursion in type '${name}'`,
    hint: "a type can hold itself only through a ref or a seq",
  }),
  notInheritable: (type: string): Message => ({
    text: `cannot inherit from '${type}'`,
    hint: "let it inherit from RootObj, or mark it {.inheritable.}",
  }),
  fieldRedefined: (name: string): Message => ({
    text: `redefinition of '${name}'`,
    hint: "rename one; the branches of a variant and the bases share one set of names",
  }),
  badFieldType: (type: string): Message => ({
    text: `invalid type for a field: '${type}'`,
    hint: "state a concrete type, or give the object a generic parameter for it",
  }),
  tupleDefault: (): Message => ({ text: "the fields of a tuple cannot have default values", hint: "use an object" }),
  enumValueTwice: (name: string): Message => ({
    text: `duplicate value in enum: '${name}' has the value of an earlier member`,
    hint: "make it a constant that stands for that member",
  }),
  conceptRefused: (): Message => ({ text: "the concept's condition does not hold" }),
};
