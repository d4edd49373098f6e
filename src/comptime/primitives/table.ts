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
export function compilerPrimitives(current: () => Request): object {
  const stateful = { ...cachePrimitives(), ...environmentPrimitives() };
  const bound = Object.entries({ ...primitives, ...stateful }).map(([name, run]) => [
    name,
    (...args: never[]) => {
      if (name in stateful) current().context.program.observed.keepsState = true;
      return run(current(), ...args);
    },
  ]);
  return Object.fromEntries(bound) as object;
}
