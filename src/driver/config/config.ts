import { dirname, join, resolve } from "node:path";
import { fromUtf8 } from "../../../runtime/utf8.js";
import { CompileError, type Diagnostic } from "../../diagnostics/diagnostic.js";
import { configWarnings } from "../../diagnostics/driver-messages.js";
import { foldersUpFrom, type Host } from "../host.js";
import type { BuildOptions } from "../options.js";
import { readCfgFile } from "./cfg-file.js";
import { configFile, homeFolder, optionsSoFar, type Reading, warn } from "./reading.js";
import { readScriptFile } from "./script-file.js";

/** Config files are written for Nim, so nothing in one stops a build. */
function read(reading: Reading, path: string): boolean {
  const file = path === reading.entry ? undefined : configFile(reading, path);
  try {
    if (file) (path.endsWith(".nims") ? readScriptFile : readCfgFile)(reading, file);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    warn(reading, error.diagnostic, configWarnings.unreadable(error.diagnostic.text));
  }
  return !!file;
}

function readFolder(reading: Reading, folder: string): void {
  for (const name of ["nim.cfg", "config.nims"]) read(reading, join(folder, name));
}

/** The nearest Nimble package gives its source folder, and its dependencies as `nimble setup` has listed them. */
function readPackage(reading: Reading): void {
  for (const folder of foldersUpFrom(dirname(reading.entry))) {
    const names = reading.host.list(folder, ".nimble").filter((name) => name !== ".nimble");
    const file = names[0] && configFile(reading, join(folder, names[0]));
    if (!file) continue;
    read(reading, join(folder, "nimble.paths"));
    const sources = resolve(folder, fromUtf8(/^\s*src_?dir\s*[=:]\s*"(.*?)"/im.exec(file.text)?.[1] ?? "."));
    reading.found = { ...reading.found, paths: [...(reading.found.paths ?? []), sources] };
    return;
  }
}

function userFolder(host: Host): string | undefined {
  const home = homeFolder(host);
  const usual = process.platform === "win32" ? host.environment("APPDATA") : home && join(home, ".config");
  const base = host.environment("XDG_CONFIG_HOME") || usual;
  return base && join(base, "nim");
}

/** The options `given`, over those of the config files that Nim would read for `entry`, in Nim's order. */
export function configured(host: Host, entry: string, given: BuildOptions, diagnostics: Diagnostic[]): BuildOptions {
  const reading: Reading = { host, entry, given, diagnostics, found: {} };
  const [own = "", ...parents] = foldersUpFrom(dirname(entry));
  readPackage(reading);
  const user = given.skipUserCfg ? undefined : userFolder(host);
  if (user) readFolder(reading, user);
  if (!optionsSoFar(reading).skipParentCfg) for (const folder of parents.reverse()) readFolder(reading, folder);
  if (!optionsSoFar(reading).skipProjCfg) {
    const project = entry.replace(/\.\w+$/, "");
    readFolder(reading, own);
    if (!read(reading, `${project}.nimcfg`)) read(reading, `${project}.nim.cfg`);
    if (`${project}.nims` !== join(own, "config.nims")) read(reading, `${project}.nims`);
  }
  return optionsSoFar(reading);
}
