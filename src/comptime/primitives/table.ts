import { cachePrimitives } from "./cache.js";
import { typePrimitives } from "./types.js";
import { environmentPrimitives, filePrimitives } from "./files.js";
import { nodePrimitives } from "./nodes.js";
import { printingPrimitives } from "./printing.js";
import type { Primitives, Request } from "./request.js";
import { sourcePrimitives } from "./source.js";
import { symbolPrimitives } from "./symbols.js";
import { effectPrimitives } from "./effects.js";

const primitives: Primitives = {
  ...effectPrimitives,
  ...filePrimitives,
  ...nodePrimitives,
  ...printingPrimitives,
  ...sourcePrimitives,
  ...symbolPrimitives,
  ...typePrimitives,
};

/** What `{.runtime: "compiler".}` declarations call. */
export const compilerPrimitives = (current: () => Request): object =>
  Object.fromEntries(
    Object.entries({ ...primitives, ...cachePrimitives(), ...environmentPrimitives() }).map(([name, run]) => [
      name,
      (...args: never[]) => run(current(), ...args),
    ]),
  );
