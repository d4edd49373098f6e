import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : findRoot(dirname(folder));
}

export const packageRoot = findRoot(dirname(fileURLToPath(import.meta.url)));
export const runtimeFolder = join(packageRoot, "runtime");
export const libraryFolder = join(runtimeFolder, "std");
/** Holds the library's trees, which the package's build parses ahead of time. */
export const treeFolder = join(packageRoot, "dist", "trees");
/** Holds the runtime as JavaScript, for `nim2ts run`. */
export const builtRuntimeFolder = join(packageRoot, "dist", "runtime");
