import { spawn } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "@jest/globals";
import { inThread } from "./threads.js";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const launcher = join(repository, "bin", "nim2ts.js");

export const scratch = realpathSync(mkdtempSync(join(tmpdir(), "nim2ts-test-")));
writeFileSync(join(scratch, "package.json"), '{ "type": "module" }\n');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Keeps the config files of whoever runs the tests out of them. */
export const environment = { ...process.env, XDG_CONFIG_HOME: join(scratch, "no-config") };

export function execute(program, args, { cwd, env, input = "", encoding = "utf8" } = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, env: { ...environment, ...env }, timeout: 170_000 });
    const printed = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"])
      child[stream].setEncoding(encoding).on("data", (chunk) => (printed[stream] += chunk));
    child.on("error", reject).on("close", (code) => resolve({ code, ...printed }));
    child.stdin.on("error", () => {}).end(input);
  });
}

/** Runs a generated TypeScript file. */
export const runTypeScript = async (path, options) =>
  execute(process.execPath, [await inThread("bundle", path)], options);

/** A fresh folder that holds `files`, and ways to work in it. */
export function project(files = {}) {
  const root = mkdtempSync(join(scratch, "project-"));
  const path = (name) => join(root, name);
  const write = (more) => {
    for (const [name, data] of Object.entries(more)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), data);
    }
  };
  write(files);
  return {
    root,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    has: (name) => existsSync(path(name)),
    list: (folder = ".") =>
      readdirSync(path(folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(path(folder), join(entry.parentPath, entry.name)))
        .sort(),
    /** Starts the real command in the folder. */
    nim2ts: (...args) => execute(process.execPath, [launcher, ...args], { cwd: root }),
    run: (name) => runTypeScript(path(name), { cwd: root }),
  };
}
