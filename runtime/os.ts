// The process, its environment, and the folders around it. Text holds one byte in each unit.

import { OSError } from "./exceptions.js";
import { bytes, errorNumber, errorText, fileSystem, needed, type Status } from "./file-system.js";
import { hostModule } from "./host.js";
import { fromUtf8, utf8 } from "./utf8.js";

export { errorText, sleep, type Status } from "./file-system.js";

interface Process {
  readonly argv: readonly string[];
  readonly env: Record<string, string | undefined>;
  readonly pid: number;
  exitCode: number | undefined;
  cwd(): string;
  chdir(folder: string): void;
  geteuid?(): number;
  prependListener(event: string, listener: () => void): void;
}

const host = (): Process => needed("process");
const optionalHost = (): Process | undefined => hostModule("process");

/** The program's path, and then its arguments. */
export function commandLine(): string[] {
  const [, program = "", ...args] = optionalHost()?.argv ?? [];
  return [program, ...args].map(utf8);
}

export function atExit(action: () => void): void {
  optionalHost()?.prependListener("exit", () => action());
}

/** Asks `code` for the exit code once the program has nothing left to do. `quit` gives its own. */
export function endWith(code: () => number): void {
  optionalHost()?.prependListener("beforeExit", () => (host().exitCode = code() || host().exitCode));
}

export const processId = (): number => host().pid;
export const isAdmin = (): boolean => host().geteuid?.() === 0;

export const existsEnv = (key: string): boolean => Object.hasOwn(host().env, fromUtf8(key));
export const envKeys = (): string[] => Object.keys(host().env).map(utf8);

export function getEnv(key: string, fallback: string): string {
  return existsEnv(key) ? utf8(host().env[fromUtf8(key)] ?? "") : fallback;
}

export function setEnv(key: string, value: string): void {
  host().env[fromUtf8(key)] = fromUtf8(value);
}

export function delEnv(key: string): void {
  Reflect.deleteProperty(host().env, fromUtf8(key));
}

let lastErrorNumber = 0;
export const lastError = (): number => lastErrorNumber;

export function osError(code: number, subject: string): OSError {
  const parts = [code === 0 ? "" : errorText(code), subject && `Additional info: ${subject}`];
  const error = new OSError(parts.filter(Boolean).join("\n") || "unknown OS error");
  error.errorCode = code;
  return error;
}

/** Makes a system call. If that fails, the error names `paths`. */
function calling<T>(paths: readonly string[], action: () => T): T {
  try {
    return action();
  } catch (error) {
    lastErrorNumber = errorNumber(error);
    throw osError(lastErrorNumber, paths.length > 1 ? `("${paths.join('", "')}")` : paths.join());
  }
}

export const currentDir = (): string => calling([], () => utf8(host().cwd()));
export const changeDir = (path: string): void => calling([path], () => host().chdir(fromUtf8(path)));

export function statusOf(path: string, follow: boolean): Status {
  return calling([path], () => fileSystem()[follow ? "statSync" : "lstatSync"](bytes(path), { bigint: true }));
}

/** Node refuses a negative descriptor before the system can report it as a bad one. */
const closedDescriptor = 2 ** 31 - 1;

export const descriptorStatus = (descriptor: number): Status =>
  calling([String(descriptor)], () =>
    fileSystem().fstatSync(descriptor < 0 ? closedDescriptor : descriptor, { bigint: true }),
  );

/** The type bits of a file's mode, or 0 if there is no such file. */
export function typeBits(path: string, follow: boolean): number {
  try {
    return Number(statusOf(path, follow).mode) >> 12;
  } catch (error) {
    if (error instanceof OSError) return 0;
    throw error;
  }
}

export const namesIn = (path: string): string[] =>
  calling([path], () => fileSystem().readdirSync(bytes(path), "latin1"));
export const linkTarget = (path: string): string =>
  calling([path], () => fileSystem().readlinkSync(bytes(path), "latin1"));
export const realPath = (path: string): string =>
  calling([path], () => fileSystem().realpathSync.native(bytes(path), "latin1"));
export const makeDir = (path: string): void => calling([path], () => fileSystem().mkdirSync(bytes(path)));
export const removeEmptyDir = (path: string): void => calling([path], () => fileSystem().rmdirSync(bytes(path)));
export const unlink = (path: string): void => calling([path], () => fileSystem().unlinkSync(bytes(path)));
export const setMode = (path: string, mode: number): void =>
  calling([path], () => fileSystem().chmodSync(bytes(path), mode));

export const setTimes = (path: string, seconds: number): void =>
  calling([path], () => fileSystem().utimesSync(bytes(path), seconds, seconds));

export const rename = (from: string, to: string): void =>
  calling([from, to], () => fileSystem().renameSync(bytes(from), bytes(to)));

export const hardLink = (from: string, to: string): void =>
  calling([from, to], () => fileSystem().linkSync(bytes(from), bytes(to)));

export const symbolicLink = (from: string, to: string): void =>
  calling([from, to], () => fileSystem().symlinkSync(bytes(from), bytes(to)));

export function copyContent(from: string, to: string): void {
  const content = calling([from], () => fileSystem().readFileSync(bytes(from)));
  calling([to], () => fileSystem().writeFileSync(bytes(to), content));
}

export function runShell(command: string): number {
  interface Children {
    spawnSync(command: string, options: object): { status: number | null; signal: string | null };
  }
  const { status, signal } = needed<Children>("child_process").spawnSync(fromUtf8(command), {
    shell: true,
    stdio: "inherit",
  });
  const { signals } = needed<{ constants: { signals: Record<string, number> } }>("os").constants;
  return status ?? (signal ? 128 + (signals[signal] ?? 0) : -1);
}

/** What one name of a shell pattern matches. A wildcard matches no leading dot. */
function namePattern(name: string): RegExp {
  const source = name.replace(/\[!?\]?[^\]]*\]|\\?[^]/g, (piece) => {
    if (piece === "*" || piece === "?") return piece === "*" ? ".*" : ".";
    const escaped = (text: string): string => text.replace(/[^\w-]/g, "\\$&");
    if (piece.length < 3) return escaped(piece.slice(-1));
    return piece[1] === "!" ? `[^${escaped(piece.slice(2, -1))}]` : `[${escaped(piece.slice(1, -1))}]`;
  });
  return new RegExp(`^${name.startsWith(".") ? "" : "(?!\\.)"}${source}$`, "s");
}

/** C's `glob`. */
export function matchingPaths(pattern: string): string[] {
  const extend = (folder: string, name: string): string[] => {
    if (!/[*?[\\]/.test(name)) return [folder + name];
    const wanted = namePattern(name);
    const names = typeBits(folder || ".", true) === 4 ? namesIn(folder || ".") : [];
    return names.filter((each) => wanted.test(each)).map((each) => folder + each);
  };
  let paths = [""];
  for (const [index, name] of pattern.split("/").entries())
    paths = paths.flatMap((path) => extend(index > 0 ? `${path}/` : path, name));
  return paths.filter((path) => typeBits(path, false) !== 0).sort();
}
