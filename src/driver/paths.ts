import { isAbsolute, relative, sep } from "node:path";

/** The way from `folder` to `path`, written alike on every system. */
export const portablePath = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, "/");

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The way from `folder` to `path` as an import writes it. */
export const relativeSpecifier = (folder: string, path: string): string =>
  portablePath(folder, path)
    .replace(/^(?!\.\.\/)/, "./")
    .replace(/[%#?]/g, encodeURIComponent);
