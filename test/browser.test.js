import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { expect, test } from "@jest/globals";
import { project } from "./support/projects.js";
import { inThread } from "./support/threads.js";

const require = createRequire(import.meta.url);
const { chromium } = require("playwright-core");

function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  if (!found) throw new Error(`none of ${names.join(", ")} is on the PATH`);
  return found;
}

test("a generated module runs in a browser", async () => {
  const folder = project({
    "words.nim": `import std/strutils
echo "loaded ", 2'i64 shl 60, " é"
proc shout*(text: string): string = text.split.join("-").toUpperAscii
proc readsFiles*(): bool =
  try: readFile("words.nim").len > 0
  except IOError: false
`,
    "page.ts":
      'import { readsFiles, shout } from "./words.js";\n' +
      'document.body.textContent = `${shout("ça va")} ${readsFiles()}`;',
  });
  expect((await folder.nim2ts("words.nim")).stderr).toBe("");
  const path = await inThread("bundle", folder.path("page.ts"), { platform: "browser" });
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage();
    const messages = [];
    page.on("console", (message) => messages.push(message.text())).on("pageerror", (error) => messages.push(error));
    await page.addScriptTag({ path, type: "module" });
    await page.waitForFunction("document.body.textContent");
    expect(await page.textContent("body")).toBe("çA-VA false");
    expect(messages).toEqual(["loaded 2305843009213693952 é"]);
  } finally {
    await browser.close();
  }
});
