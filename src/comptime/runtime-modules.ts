import * as hashing from "../../runtime/hashing.js";
import * as math from "../../runtime/math.js";
import * as memory from "../../runtime/memory.js";
import * as sorting from "../../runtime/sorting.js";
import * as system from "../../runtime/system.js";
import * as text from "../../runtime/text.js";
import * as unicode from "../../runtime/unicode.js";

/** The modules of the runtime that compile-time code may use: those that touch nothing outside the program. */
export const runtimeModules: Readonly<Record<string, object>> = {
  hashing,
  math,
  memory,
  sorting,
  system,
  text,
  unicode,
};
