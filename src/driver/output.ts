import { basename, dirname, join, resolve } from "node:path";
import type { SourceModule } from "../codegen/typescript/tree.js";
import { emit, formatted } from "../emit/emit.js";
import type { Header } from "../emit/header.js";
import type { Translation } from "./build.js";
import type { Host } from "./host.js";
import type { BuildOptions } from "./options.js";
import { isInside, portablePath, relativeSpecifier } from "./paths.js";
import type { OutputFile } from "./public-types.js";
import { runtimeFiles, runtimeFolderName } from "./runtime-files.js";
import { createStyles } from "./style.js";

/** What a build would leave on the disk. */
export interface Output {
  /** The entry's module comes first. */
  readonly files: readonly OutputFile[];
  readonly inputs: readonly string[];
  readonly depfile: string | undefined;
  /** The folder of `--out-dir`, and the entry module that the headers of this program's files in it name. */
  readonly mirror: { readonly folder: string; readonly partOf: string } | undefined;
}

interface Part {
  readonly path: string;
  readonly header: Header;
  readonly module: SourceModule;
}

const endingOf = ({ importExt = "js" }: BuildOptions): string => (importExt === "none" ? "" : `.${importExt}`);

/** How a file in `folder` imports a module of the runtime. A relative `--runtime` starts at the output's `root`. */
function runtimeSpecifier(options: BuildOptions, root: string, folder: string, name: string): string {
  const { runtime = `./${runtimeFolderName}` } = options;
  if (/^\.\.?(\/|$)/.test(runtime)) return relativeSpecifier(folder, resolve(root, runtime, name)) + endingOf(options);
  return `${runtime.replace(/\/$/, "")}/${name}${options.importExt === "none" ? "" : ".js"}`;
}

function depfileText(target: string, inputs: readonly string[]): string {
  const escaped = (path: string): string =>
    (isInside(process.cwd(), path) ? portablePath(process.cwd(), path) : path)
      .replace(/[ #]/g, "\\$&")
      .replaceAll("$", () => "$$");
  // The empty rules let Make carry on when an input has been removed.
  const emptyRules = inputs.slice(1).map((path) => `\n${escaped(path)}:\n`);
  return `${escaped(target)}: ${inputs.map(escaped).join(" \\\n  ")}\n${emptyRules.join("")}`;
}

export async function outputOf(host: Host, translation: Translation, inputsSoFar: () => string[]): Promise<Output> {
  const { program, module, options } = translation;
  const source = basename(program.entry.path);
  const main = options.out ?? program.entry.path.replace(/(\.nims?)?$/, ".ts");
  const root = dirname(main);
  const parts: Part[] = [{ path: main, header: { source }, module }];
  const styles = createStyles(host);
  const styleOf: typeof styles = async (path) => (options.format === false ? undefined : styles(path));
  const files: OutputFile[] = [];
  for (const { path, header, module } of parts) {
    const style = options.format === false ? undefined : ((await styleOf(path)) ?? {});
    const specifierOf = (name: string): string => runtimeSpecifier(options, root, dirname(path), name);
    files.push({ path, text: await emit(module, { header, style, specifierOf }) });
  }
  const imported = options.runtime ? [] : module.imports.filter(({ foreign }) => !foreign).map((each) => each.module);
  for (const [name, text] of runtimeFiles(imported, endingOf(options))) {
    const path = join(root, runtimeFolderName, `${name}.ts`);
    files.push({ path, text: await formatted(text, await styleOf(path)) });
  }
  const [inputs, { depfile }] = [inputsSoFar(), options];
  if (depfile) files.push({ path: depfile, text: depfileText(main, inputs) });
  return { files, inputs, depfile, mirror: undefined };
}
