import { readFileSync } from "node:fs";
import { join } from "node:path";
import { headerText } from "../emit/header.js";
import { runtimeFolder } from "./installation.js";

export const runtimeFolderName = "nim-runtime";

/** The runtime's files that `modules` need, by name without extension. Their imports end in `ending`. */
export function runtimeFiles(modules: readonly string[], ending: string): Map<string, string> {
  const files = new Map<string, string>();
  const imports = /(?<=(?:from|import) ")\.\/([\w-]+)\.js(?=")/g;
  const add = (name: string): void => {
    if (files.has(name)) return;
    const text = readFileSync(join(runtimeFolder, `${name}.ts`), "utf8").replaceAll("\r\n", "\n");
    files.set(name, headerText({}) + text.replace(imports, `./$1${ending}`));
    for (const [, imported = ""] of text.matchAll(imports)) add(imported);
  };
  modules.forEach(add);
  return files;
}
