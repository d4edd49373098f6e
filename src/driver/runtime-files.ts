import { join } from "node:path";
import { headerText } from "../emit/header.js";
import type { Host } from "./host.js";
import { runtimeFolder } from "./installation.js";

export const runtimeFolderName = "nim-runtime";

/** The runtime's files that `modules` need, by name without extension. Their imports end in `ending`. */
export function runtimeFiles(host: Host, modules: readonly string[], ending: string): Map<string, string> {
  const files = new Map<string, string>();
  const imports = /(?<=(?:from|import) ")\.\/([\w-]+)\.js(?=")/g;
  const add = (name: string): void => {
    if (files.has(name)) return;
    const bytes = host.readFile(join(runtimeFolder, `${name}.ts`));
    if (!bytes) throw new Error(`the runtime has no module '${name}'`);
    const text = Buffer.from(bytes).toString().replaceAll("\r\n", "\n");
    files.set(name, headerText({}) + text.replace(imports, `./$1${ending}`));
    for (const [, imported = ""] of text.matchAll(imports)) add(imported);
  };
  modules.forEach(add);
  return files;
}
