import { dirname, join, resolve } from "node:path";
import { fromUtf8, utf8 } from "../../../runtime/utf8.js";
import type { Diagnostic, Located, Message, SourceFile } from "../../diagnostics/diagnostic.js";
import { configWarnings } from "../../diagnostics/driver-messages.js";
import { defineKey } from "../../model/program.js";
import type { Host } from "../host.js";
import { type BuildOptions, layered, settingsOf } from "../options.js";
import { decodeSource } from "../sources.js";
import { applySwitch, isPathSwitch, type Switch } from "../switches.js";

/** The state of reading a program's config files. */
export interface Reading {
  readonly host: Host;
  readonly entry: string;
  /** From the command line, which has the last word. */
  readonly given: BuildOptions;
  readonly diagnostics: Diagnostic[];
  found: BuildOptions;
}

export const optionsSoFar = ({ found, given }: Reading): BuildOptions => layered(found, given);

export const isDefined = (reading: Reading, name: string): boolean =>
  settingsOf(optionsSoFar(reading)).defines.has(defineKey(name));

export function warn({ diagnostics }: Reading, { position }: Located, message: Message): void {
  diagnostics.push({ ...message, severity: "Warning", position, chain: [] });
}

export function configFile({ host }: Reading, path: string): SourceFile | undefined {
  const bytes = host.readFile(path);
  return bytes && { path, text: decodeSource(bytes), bundled: false };
}

export const homeFolder = (host: Host): string | undefined =>
  host.environment("HOME") ?? host.environment("USERPROFILE");

/** A path in a config file starts at that file, and may name Nim's variables. */
function expandPath({ host, entry }: Reading, path: string, folder: string): string {
  const home = (): string => homeFolder(host) ?? "~";
  const variables = new Map([
    ["projectdir", () => dirname(entry)],
    ["projectpath", () => dirname(entry)],
    ["config", () => folder],
    ["home", home],
    ["nimbledir", () => join(home(), ".nimble")],
  ]);
  const expand = (written: string, name: string): string => variables.get(defineKey(name))?.() ?? written;
  const expanded = path.replace(/\$\{?(\w+)\}?/g, expand);
  return resolve(folder, expanded.replace(/^~(?=[/\\]|$)/, home).replaceAll("\\", "/"));
}

/** In a config file these name Nim's own product, or ask Nim to run it. */
const nativeOutput = /^(o|out|outdir|r|run)$/i;

/** Applies a flag of a config file. Its name and value are bytes. */
export function setSwitch(reading: Reading, at: Located, written: Switch): void {
  if (nativeOutput.test(written.name)) return;
  const [name, text] = [fromUtf8(written.name), written.value && fromUtf8(written.value)];
  const value = text && isPathSwitch(name) ? expandPath(reading, text, dirname(at.position.file.path)) : text;
  const applied = applySwitch(reading.found, { name, value });
  if (typeof applied === "string") warn(reading, at, configWarnings.ignoredFlag(utf8(applied)));
  else reading.found = applied;
}
