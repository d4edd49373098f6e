import { expect, test } from "@jest/globals";
import { execute, launcher, project } from "./support/projects.js";

/** Takes a little longer than a build may without showing anything, by the clock of a command. */
const slow = 'const waited = staticExec("sleep 4")\n{.warning: "careful".}\necho waited\n';
const args = [launcher, "slow.nim", "--allow-exec"];

test("a slow build shows its progress on a terminal only, and erases it before a message", async () => {
  const folder = project({ "slow.nim": slow, "terminal.cjs": 'require("node:tty").isatty = () => true;' });
  const run = (...flags) =>
    execute(process.execPath, [...flags, ...args], { cwd: folder.root, env: { TERM: "xterm" } });
  const [shown, piped] = await Promise.all([run("--require", "./terminal.cjs"), run()]);
  expect(shown.stderr).toMatch(/\rnim2ts: \d+ s, checking slow\.nim/);
  expect(shown.stderr.split("\r\x1b[K").at(-1)).toBe(piped.stderr);
  expect(piped.stderr).toMatch(/^slow\.nim\(2, \d+\) Warning: careful/);
});
