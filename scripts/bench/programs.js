import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../fixtures/bench", import.meta.url));

/** The programs in one folder of fixtures/bench, or those of them that are `wanted`, with what they must print. */
export function programsIn(folder, wanted) {
  const sources = readdirSync(join(root, folder)).filter((file) => file.endsWith(".nim"));
  const names = sources.map((file) => file.replace(/\.nim$/, "")).sort();
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`there is no program '${unknown}'; choose from ${names.join(", ")}`);
  return (wanted.length > 0 ? wanted : names).map((name) => {
    const stem = join(root, folder, name);
    return { name, source: `${stem}.nim`, twin: `${stem}.mjs`, expected: readFileSync(`${stem}.out`, "latin1") };
  });
}
