import { dirname } from "node:path";
import type { SourceFile } from "../diagnostics/diagnostic.js";
import { libraryFolder } from "./installation.js";
import type { BuildOptions } from "./options.js";
import { isInside, portablePath } from "./paths.js";

export const typeScriptPath = (path: string): string => path.replace(/(\.nims?)?$/, ".ts");

/** The name of a module under `--out-dir`. It never says where on this machine a package is installed. */
export function mirroredName({ path, bundled }: SourceFile, entry: string, { paths = [], lib }: BuildOptions): string {
  if (bundled) return `nim-std/${portablePath(libraryFolder, path)}`;
  if (isInside(dirname(entry), path)) return portablePath(dirname(entry), path);
  if (lib && isInside(lib, path)) return `nim-std/${portablePath(lib, path)}`;
  const root = paths.findLast((folder) => isInside(folder, path));
  return `nim-packages/${portablePath(root ?? dirname(entry), path).replace(/^(\.\.\/)+/, "")}`;
}
