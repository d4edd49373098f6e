import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { errorOf, outputOf, ownConfigOnly } from "./support/programs.js";
import { project, repository } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const source = 'proc f() =\n  ## Größe\n  echo """é\n😀""".len, "é"\nf()\n';
const utf16 = Buffer.from(`\ufeff${source}`, "utf16le");

test.each([
  ["a byte-order mark", `\ufeff${source}`],
  ["CRLF", source.replaceAll("\n", "\r\n")],
  ["UTF-16 LE", utf16],
  ["UTF-16 BE", Buffer.from(utf16).swap16()],
  ["no final newline", source.trimEnd()],
])("a file with %s means the same", async (_, saved) => {
  expect(await outputOf(saved)).toBe("7é\n");
});

test("Latin-1 bytes stay bytes", async () => {
  expect(await outputOf(Buffer.from('# é\necho "é".len, " ", ord("é"[0])', "latin1"))).toBe("1 233\n");
});

test("UTF-16 without a mark is named as such", async () => {
  expect(await errorOf(utf16.subarray(2))).toMatch(/^\(1, \d+\) Error: .*UTF-16/);
});

test("an empty file is an empty module", async () => {
  expect(await outputOf("")).toBe("");
});

test("paths may hold spaces and accents", async () => {
  const folder = project({
    "mes projets/été.nim": 'import "à part/größe"\necho n',
    "mes projets/à part/größe.nim": "let n* = 3",
  });
  expect((await folder.nim2ts("mes projets/été.nim", "--out-dir", "la sortie #1", "--source-map")).stderr).toBe("");
  expect((await folder.run("la sortie #1/été.ts")).stdout).toBe("3\n");
  expect((await folder.nim2ts("run", "mes projets/été.nim")).stdout).toBe("3\n");
  expect((await folder.nim2ts("mes projets/où.nim")).stderr).toMatch(/^mes projets\/où\.nim\(1, 1\) Error: .*où\.nim/);
});

test("a tab or a no-break space in the indentation is named", async () => {
  expect(await errorOf("if true:\n\techo 1")).toMatch(/^\(2, 1\) Error: .*tab/);
  expect(await errorOf("if true:\n\u00a0\u00a0echo 1")).toMatch(/^\(2, 1\) Error: .*no-break space/);
});

test("source text stays text", async () => {
  const text = "*/ ` ${x} \u2028 \u2029 </script>";
  const program = `## ${text} throw 1
type T* = object
  \`__proto__\`*, class*, constructor*: string ## ${text}
proc class*(function: string): string =
  ## ${text} throw 2
  # ${text} throw 3
  function & "${text}" # \u2028 throw 4
let this = T(\`__proto__\`: "p", class: "c")
let copy = this
echo class("<"), copy.\`__proto__\`, copy.class, copy.constructor.len`;
  expect(await outputOf(program)).toBe(`<${text}pc0\n`);
});

test("a table of 50,000 elements and a chain of 400 operators work", async () => {
  const table = Array.from({ length: 50_000 }, (_, index) => index).join(", ");
  const chains = `var x = 1\nvar s = "a"\necho ${"x + ".repeat(400)}x, " ", len(${"s & ".repeat(400)}s)`;
  expect(await outputOf(`const table = [${table}]\n${chains}\necho table[x + 49_998]`)).toBe("401 401\n49999\n");
});

test.each([
  ["brackets", `echo ${"(".repeat(100_000)}1${")".repeat(100_000)}`],
  [
    "blocks",
    Array.from({ length: 2000 }, (_, depth) => `${" ".repeat(depth)}if true:\n`).join("") +
      `${" ".repeat(2000)}discard`,
  ],
  ["operators", `var x = 1\necho ${"x + ".repeat(100_000)}x`],
  ["prefixes", `echo ${"not ".repeat(100_000)}true`],
  ["calls", `echo 1${".abs".repeat(100_000)}`],
  ["elements", `let table = [${"1,".repeat(3_000_000)}]`],
])("too many %s get a located error", async (_, program) => {
  const { code, stderr } = await project({ "a.nim": program }).nim2ts("a.nim");
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: expect.stringMatching(/^a\.nim\(\d+, \d+\) Error: .*more than/),
  });
});

test("mangled source gives output or a diagnostic, never a crash", async () => {
  const folder = join(repository, "fixtures", "core");
  const names =
    "case_and_blocks closure_capture enums_and_ordinals exception_hierarchy generics_and_templates methods_dispatch";
  const samples = names.split(" ").map((name) => readFileSync(join(folder, `${name}.nim`), "latin1"));
  const insertion = fc.constantFrom(
    "",
    "",
    "\n",
    " ",
    "(",
    "]",
    ":",
    "=",
    ",",
    ".",
    '"',
    "*",
    "nil",
    "var",
    "0",
    "int",
    "\0",
    "\xff",
  );
  const place = project();
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.nat(),
    fc.nat(3),
    insertion,
    async (sample, at, length, inserted) => {
      const tokens = sample.match(/\w+|\s+|[^]/g);
      tokens.splice(at % tokens.length, length, inserted);
      place.write({ "a.nim": Buffer.from(tokens.join(""), "latin1") });
      const { code, stderr } = await inThread("command", [
        place.path("a.nim"),
        `--path:${folder}`,
        "--max-eval-seconds=2",
        ...ownConfigOnly,
      ]);
      if (code !== 0)
        expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/\(\d+, \d+\) Error: /) });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200, endOnFailure: true });
});
