import { basename, dirname, join, resolve } from "node:path";
import type { ImportList, SourceModule } from "../codegen/typescript/tree.js";
import { emit, lineEndOf } from "../emit/emit.js";
import type { Header } from "../emit/header.js";
import { splitModule } from "../emit/modules/splitting.js";
import { allInOrder, type Press } from "../emit/pieces.js";
import { createPrinter, type Style } from "../emit/printer.js";
import type { Module } from "../model/symbols.js";
import type { Memo } from "../syntax/memo.js";
import type { Translation } from "./build.js";
import { depfileText } from "./depfile.js";
import type { Host } from "./host.js";
import { mirroredName, typeScriptPath } from "./mirror.js";
import type { BuildOptions } from "./options.js";
import { portablePath, relativeSpecifier } from "./paths.js";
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

interface Target {
  readonly path: string;
  readonly header: Header;
  readonly module: SourceModule;
}

const endingOf = ({ importExt = "js" }: BuildOptions): string => (importExt === "none" ? "" : `.${importExt}`);
const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** How a file in `folder` imports a module of the runtime. A relative `--runtime` starts at the output's `root`. */
function runtimeSpecifier(options: BuildOptions, root: string, folder: string, name: string): string {
  const { runtime = `./${runtimeFolderName}` } = options;
  if (isRelative(runtime)) return relativeSpecifier(folder, resolve(root, runtime, name)) + endingOf(options);
  return `${runtime.replace(/\/$/, "")}/${name}${options.importExt === "none" ? "" : ".js"}`;
}

function mirroredTargets({ program, module: whole, options }: Translation, root: string): Target[] {
  const nameOf = ({ file }: Module): string => mirroredName(file, program.entry.path, options);
  const pathOf = (origin: Module): string => join(root, typeScriptPath(nameOf(origin)));
  return splitModule(program, whole).map(({ origin, module, neighbours }) => {
    const path = pathOf(origin);
    const way = (target: string): string => relativeSpecifier(dirname(path), target);
    const imports: ImportList[] = [
      // A relative `header` means the same file as it does with `-o`, however deep this module lies.
      ...module.imports.map((each) =>
        each.foreign && isRelative(each.module) ? { ...each, module: way(resolve(root, each.module)) } : each,
      ),
      ...neighbours.map((each) => ({
        module: way(pathOf(each.origin)).slice(0, -".ts".length) + endingOf(options),
        foreign: true,
        names: each.names,
      })),
    ];
    return {
      path,
      header: { source: nameOf(origin), partOf: basename(program.entry.path) },
      module: { ...module, imports },
    };
  });
}

async function withSourceMap({ path, module }: Target, text: string, style: Style | undefined): Promise<OutputFile[]> {
  const { sourceMapOf } = await import("../emit/source-map.js");
  const urlOf = (file: { readonly path: string }): string => portablePath(dirname(path), file.path);
  return [
    { path, text: `${text}//# sourceMappingURL=${encodeURIComponent(basename(path))}.map${lineEndOf(style)}` },
    { path: `${path}.map`, text: await sourceMapOf(module.statements, text, basename(path), urlOf) },
  ];
}

/** The runtime is formatted already, so only a repository with settings of its own has that done again. */
async function restyled({ print, style, texts }: Press, text: string): Promise<string> {
  if (!style) return text;
  const key = `runtime ${JSON.stringify(style)}${text}`;
  const result = texts.get(key) ?? (await print({ source: text, style }));
  texts.set(key, result);
  return result;
}

export async function outputOf(
  host: Host,
  translation: Translation,
  texts: Memo<string>,
  inputsSoFar: () => string[],
): Promise<Output> {
  const { program, module: whole, options } = translation;
  const { outDir, depfile } = options;
  const source = basename(program.entry.path);
  const main = outDir ? join(outDir, typeScriptPath(source)) : (options.out ?? typeScriptPath(program.entry.path));
  const root = dirname(main);
  const print = createPrinter(host.helper);
  const styles = options.format === false ? undefined : createStyles(host, print);

  async function filesOf(target: Target): Promise<OutputFile[]> {
    const { path, header, module } = target;
    const style = styles && ((await styles(path)) ?? {});
    const specifierOf = (name: string): string => runtimeSpecifier(options, root, dirname(path), name);
    const text = await emit(module, { header, specifierOf, print, style, texts });
    return options.sourceMap ? withSourceMap(target, text, style) : [{ path, text }];
  }

  async function runtimeFile([name, text]: [string, string]): Promise<OutputFile[]> {
    const path = join(root, runtimeFolderName, `${name}.ts`);
    return [{ path, text: await restyled({ print, style: await styles?.(path), texts }, text) }];
  }

  const targets = outDir ? mirroredTargets(translation, root) : [{ path: main, header: { source }, module: whole }];
  const imported = options.runtime ? [] : whole.imports.filter(({ foreign }) => !foreign).map((each) => each.module);
  const runtime = [...runtimeFiles(host, imported, endingOf(options))];
  const files = (await allInOrder([...targets.map(filesOf), ...runtime.map(runtimeFile)])).flat();
  const inputs = inputsSoFar();
  if (depfile) files.push({ path: depfile, text: depfileText(main, inputs) });
  return { files, inputs, depfile, mirror: outDir ? { folder: outDir, partOf: source } : undefined };
}
