import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { ownConfigOnly } from "./support/programs.js";
import { project, repository } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const read = (path) => readFileSync(join(repository, path), "utf8");
const filesIn = (folder) =>
  readdirSync(join(repository, folder), { recursive: true }).map((path) => `${folder}/${path.replaceAll("\\", "/")}`);
const matches = (text, pattern) => [...new Set([...text.matchAll(pattern)].map((match) => match[1]))];

const pages = ["README.md", ...filesIn("docs")];

/** Each Nim block of a page, with the other blocks of its section that follow it. `# name.nim` names its file. */
function examplesOf(page) {
  const examples = [];
  let current;
  for (const [, language, text] of read(page).matchAll(/^```(\w*)\n([^]*?)^```$|^#+ /gm)) {
    if (language === "nim") {
      const file = /^# (\w+\.nim)\n/.exec(text)?.[1] ?? "main.nim";
      examples.push((current = { title: text.split("\n")[0], file, source: text, shown: [] }));
    } else if (language === undefined) current = undefined;
    else if (language === "console" && !current) throw new Error(`${page}: no Nim block comes before ${text}`);
    else current?.shown.push({ language, text });
  }
  return examples;
}

/** A `console` block is a command, and then all that it prints. */
async function expectTranscript(folder, text) {
  const [command, ...printed] = text.split("\n");
  const { stdout, stderr } = await folder.nim2ts(...command.split(" ").slice(2));
  expect(stdout + stderr).toBe(printed.join("\n"));
}

/** A `ts` block that imports is a caller, in which `call(); // value` states a result. */
async function expectCaller(folder, text) {
  const checks = text.replace(/^(.*); \/\/ (.*)$/gm, "if (($1) !== $2) throw new Error(String($1));");
  folder.write({ "caller.ts": checks });
  expect(await folder.run("caller.ts")).toMatchObject({ code: 0, stderr: "" });
}

const isCaller = ({ language, text }) => language === "ts" && text.startsWith("import ");

test.concurrent.each(pages.flatMap((page) => examplesOf(page).map((example) => [page, example.title, example])))(
  "%s: the example that starts '%s' does what is shown",
  async (_page, _title, { file, source, shown }) => {
    const folder = project({ [file]: source });
    const transcripts = shown.filter(({ language }) => language === "console");
    for (const { text } of transcripts) await expectTranscript(folder, text);
    if (transcripts.some(({ text }) => /\d\) Error: /.test(text))) return;
    const specifier = /from "(\.\/.*)\.js"/.exec(shown.find(isCaller)?.text ?? "")?.[1];
    const output = `${specifier ?? basename(file, ".nim")}.ts`;
    const built = await inThread("command", [folder.path(file), "-o", folder.path(output), ...ownConfigOnly]);
    expect(built).toMatchObject({ code: 0, stderr: "" });
    for (const block of shown) {
      if (isCaller(block)) await expectCaller(folder, block.text);
      else if (block.language === "ts") expect(folder.read(output)).toContain(block.text);
    }
  },
);

/** As in GitHub's anchors. */
const anchorsOf = (page) =>
  matches(read(page), /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("%s: the links lead somewhere", (page) => {
  for (const link of matches(read(page), /\]\(([\w./-]*\.md(?:#.*?)?|#.*?)\)/g)) {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path).replaceAll("\\", "/") : page;
    expect(pages).toContain(target);
    if (anchor) expect(anchorsOf(target)).toContain(anchor);
  }
});

describe("flags", () => {
  const flagPattern = /(?<![\w-])(--[a-z][\w-]+)/gi;
  /** `--flag` stands for any flag, and `--hint` needs a name in brackets. */
  const placeholders = ["--flag", "--hint"];

  test("those in the docs exist", async () => {
    const unknown = [];
    for (const flag of matches(pages.map(read).join("\n"), flagPattern)) {
      const { stderr } = await inThread("command", [flag]);
      if (stderr.includes("unknown flag") && !placeholders.includes(flag)) unknown.push(flag);
    }
    expect(unknown).toEqual([]);
  });

  test("those in --help are in docs/cli.md", async () => {
    const { stdout } = await inThread("command", ["--help"]);
    const documented = matches(read("docs/cli.md").replaceAll("--no-", "--"), flagPattern);
    const offered = matches(stdout.replaceAll("--no-", "--"), flagPattern);
    expect(offered.filter((flag) => !documented.includes(flag))).toEqual([]);
  });
});

test("docs/library.md lists the modules that there are", () => {
  const [list] = /^## Modules\n[^#]*/m.exec(read("docs/library.md"));
  const modules = filesIn("runtime/std").flatMap((path) => /^runtime\/std\/(\w+)\.nim$/.exec(path)?.[1] ?? []);
  expect(matches(list, /`(\w+)`/g)).toEqual(modules.sort());
});

test("docs/architecture.md names files and functions that there are", () => {
  const prose = read("docs/architecture.md").replace(/^```[^]*?^```$/gm, "");
  const files = ["src", "runtime", "test", "scripts"].flatMap(filesIn);
  const paths = matches(prose, /`([a-z][a-z\d/-]*\.(?:ts|js|nim))`/g);
  expect(paths.filter((path) => !files.some((file) => `/${file}`.endsWith(`/${path}`)))).toEqual([]);
  const source = files
    .filter((file) => /\.(ts|js|nim)$/.test(file))
    .map(read)
    .join("\n");
  const names = matches(prose, /`([a-z]+[A-Z][A-Za-z]*)`/g);
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(source))).toEqual([]);
});
