import type { Message } from "./diagnostic.js";

export const restrictionErrors = {
  captureByConvention: (name: string, routine: string, convention: string): Message => ({
    text: `illegal capture of '${name}': '${routine}' has the calling convention '${convention}'`,
    hint: "only a {.closure.} can use the variables around it",
  }),
  resultNeedsValue: (type: string): Message => ({
    text: `'result' of type '${type}' requires explicit initialization`,
    hint: "assign to 'result' on every way through the routine",
  }),
  escapesFrame: (name: string): Message => ({
    text: `the address of '${name}' may not escape its stack frame`,
    hint: "a 'var' result must be assigned a part of a 'var' parameter, or a place on the heap",
  }),
  notFirstParameter: (name: string): Message => ({
    text: `'${name}' is not the first parameter`,
    hint: "a 'var' result may be a part of the first parameter only, so move it there",
  }),
  localInGlobal: (name: string): Message => ({
    text: `cannot assign the local '${name}' to a global variable`,
    hint: "a {.global.} variable is set up before the routine runs; assign to it in a statement of its own",
  }),
  variableAsParameter: (name: string): Message => ({
    text: `cannot use the variable '${name}' as the name of a parameter`,
    hint: "a parameter of the template has the same name as this one; rename one of them",
  }),
  builtinAsValue: (name: string): Message => ({
    text: `'${name}' is a built-in and cannot be used as a first-class procedure`,
    hint: "wrap it in a proc of your own",
  }),
  viewAsResult: (type: string): Message => ({ text: `invalid type for a result: '${type}'`, hint: "return a seq" }),
  badPointee: (kind: string, type: string): Message => ({
    text: `invalid type: '${kind} ${type}' is not allowed`,
    ...(type === "void" && { hint: "write 'pointer'" }),
  }),
  privateForward: (name: string): Message => ({
    text: `the public '${name}' has a forward declaration that is not public`,
    hint: `write '${name}*' in both`,
  }),
  lateBaseMethod: (name: string): Message => ({
    text: `invalid declaration order: the method '${name}' for a base type must come before those for its subtypes`,
    hint: "move it up, and mark it {.base.}",
  }),
  methodAtCompileTime: (name: string): Message => ({
    text: `cannot call the method '${name}' at compile time`,
    hint: "procCall calls one implementation without dispatch",
  }),
  outsideBranch: (field: string, tag: string): Message => ({
    text: `field access outside of its case branch: '${field}'`,
    hint: `in this branch of the 'case', '${tag}' may have a value for which the field does not exist`,
  }),
  tagNotFromZero: (name: string): Message => ({
    text: `low(${name}) must be 0 for the tag of a variant`,
    hint: "use an enum or a range that starts at 0",
  }),
  tagTooLarge: (name: string): Message => ({
    text: `the tag '${name}' must have fewer than 32768 values`,
    hint: "use an enum or a smaller range",
  }),
  labelsBeyondType: (type: string): Message => ({
    text: `the size of the array exceeds the range of its index type '${type}'`,
    hint: "start at a lower index, or leave elements out",
  }),
  emptyArgument: (routine: string, type: string): Message => ({
    text: `type mismatch: '${routine}' cannot tell the element type of '${type}'`,
    hint: "state it, as in newSeq[int]()",
  }),
  annotatedDeprecation: (): Message => ({ text: "the 'deprecated' of an enum's member takes no message" }),
};
