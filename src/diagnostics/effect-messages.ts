import { fileNameOf, type Message } from "./diagnostic.js";

export const effectErrors = {
  sideEffect: (name: string, trail: readonly string[]): Message => ({
    text: `'${name}' can have side effects`,
    details: trail,
    hint: "make it a proc, or put the statement under {.cast(noSideEffect).}; debugEcho may be used anywhere",
  }),
  baseNotGcSafe: (method: string, caller: string): Message => ({
    text: `the base method '${method}' must be marked {.gcsafe.}, since '${caller}' is and calls it`,
  }),
  notGcSafe: (name: string, trail: readonly string[]): Message => ({
    text: `'${name}' is not GC-safe`,
    details: trail,
    hint: "put the statement under {.cast(gcsafe).}",
  }),
  unlistedException: (type: string, routine: string, trail: readonly string[]): Message => ({
    text: `this can raise an unlisted exception: ${type}`,
    details: trail,
    hint: `catch it, or add it to the 'raises' list of '${routine}'`,
  }),
  unlistedTag: (type: string, routine: string, trail: readonly string[]): Message => ({
    text: `this can have an unlisted effect: ${type}`,
    details: trail,
    hint: `add it to the 'tags' list of '${routine}'`,
  }),
  forbiddenTag: (type: string, routine: string, trail: readonly string[]): Message => ({
    text: `this has an illegal effect: '${routine}' forbids ${type}`,
    details: trail,
    hint: "move it out of the routine, or take the tag from its 'forbids' list",
  }),
  overrideEffects: (name: string): Message => ({
    text: `the method '${name}' has effects that its base method does not allow`,
    hint: "catch what it raises, or widen the lists of the base method",
  }),
  strictMutation: (text: string): Message => ({
    text: `cannot mutate location '${text}' within a strict func`,
    hint: "take the object as a 'var' parameter",
  }),
  routineExpected: (): Message => ({
    text: "the symbol of a routine is expected",
    hint: "take it as a 'typed' parameter",
  }),
  step: (file: string, line: number, text: string): string => `${fileNameOf(file)}(${line}): ${text}`,
};

export const lifetimeErrors = {
  badSignature: (name: string, wanted: string): Message => ({
    text: `the signature of '${name}' must be ${wanted}`,
    hint: "T is an object or a distinct type",
  }),
  boundTwice: (name: string, type: string): Message => ({
    text: `cannot bind another '${name}' to '${type}'`,
    hint: "define a hook once, right after its type and before any use of the type",
  }),
  foreignType: (name: string, type: string): Message => ({
    text: `'${name}' can be defined only in the module of its type '${type}'`,
    hint: "move it there, or wrap the type in one of your own",
  }),
  unavailable: (name: string, type: string, text: string): Message => ({
    text: `'${name}' is not available for type '${type}', which '${text}' needs here`,
    hint: "only the last read of a local variable moves; 'move' gives a value away explicitly",
  }),
  neverDestroyed: (type: string, place: string, file: string, line: number): Message => ({
    text: `'=destroy' does not run for a '${type}' that ${place}`,
    details: [`first on line ${line} of ${fileNameOf(file)}`],
    hint: "JavaScript does not tell when such a value ends; release it explicitly",
  }),
};

export const unmanagedPlaces = {
  reference: "lives behind a 'ref'",
  table: "is stored in a table or hash set",
  closure: "a closure captures",
  global: "is a {.global.} inside a routine",
  library: "is a global which exported routines may still use",
};
