import { dirname, isAbsolute, join, resolve } from "node:path";
import { libraryFolder } from "./installation.js";
import type { BuildOptions } from "./options.js";
import { isInside, portablePath } from "./paths.js";

/** Nim's library has folders that ours does not, and programs sometimes name them. */
const libraryPrefix = /^(std|pure|core|js|collections)\/((pure|collections)\/)*/;

/** Where Nim looks in its own `lib` folder. */
const nimFolders = ["std", "pure", "pure/collections", "pure/unidecode", "core", "js", "impure", "deprecated/pure", ""];

const bundledPlace = (name: string): string => join(libraryFolder, name.replace(libraryPrefix, ""));

const installedFolders = (lib: string | undefined): string[] =>
  lib ? nimFolders.map((folder) => join(lib, folder)) : [];

/** Where Nim also looks for a file that is read while compiling. */
export const searchedFolders = ({ paths = [], lib }: BuildOptions): string[] => [
  ...paths.toReversed(),
  ...installedFolders(lib),
];

/** The files that the module `name` can mean in the file `from`, best first. */
export function placesOf(name: string, from: string, { paths = [], lib }: BuildOptions): string[] {
  const searched = paths.toReversed().map((folder) => resolve(folder, name.replace(/^pkg\//, "")));
  const installed = installedFolders(lib).map((folder) => join(folder, name.replace(/^std\//, "")));
  if (name.startsWith("std/")) return [bundledPlace(name), ...installed, ...searched];
  if (name.startsWith("pkg/")) return searched;
  const beside = resolve(dirname(from), name);
  // A module of an installed Nim must meet the same `strutils` as the program does.
  const near =
    lib && isInside(lib, from) && isInside(lib, beside) ? [bundledPlace(portablePath(lib, beside)), beside] : [beside];
  return name.startsWith(".") || isAbsolute(name) ? near : [...near, ...searched, bundledPlace(name), ...installed];
}
