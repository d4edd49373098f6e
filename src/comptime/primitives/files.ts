import type { Primitives } from "./request.js";

export const filePrimitives: Primitives = {
  readAtCompileTime: ({ context, at }, path: string) => context.sources.read(path, at),
};
