// What generated code imports. Every export is a promise: outputs of earlier releases import it too.

export * from "./bitsets.js";
export * from "./buffers.js";
export * from "./casts.js";
export * from "./checks.js";
export * from "./collections.js";
export * from "./exceptions.js";
export * from "./floats.js";
export * from "./handling.js";
export { echo, writeBytes } from "./host.js";
export * from "./integers.js";
export * from "./iterators.js";
export * from "./maps.js";
export * from "./references.js";
export * from "./strings.js";
export * from "./utf8.js";
