// Rewrites the TypeScript beside each program in fixtures/snapshots.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = join(root, "fixtures/snapshots");
const flags = ["--runtime", "nim2ts/runtime", "--skipParentCfg", "--skipUserCfg"];

for (const name of readdirSync(folder).filter((each) => each.endsWith(".nim")))
  execFileSync(process.execPath, [join(root, "bin/nim2ts.js"), join(folder, name), ...flags], { stdio: "inherit" });
