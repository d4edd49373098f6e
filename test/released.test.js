import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";

// Output that was checked in with an earlier release imports these, so the list may only grow.
const released = JSON.parse(readFileSync(new URL("support/runtime-exports.json", import.meta.url), "utf8"));

test.each(Object.entries(released))("the runtime's %s keeps its exports", async (name, exports) => {
  expect(Object.keys(await import(`../dist/runtime/${name}.js`))).toEqual(expect.arrayContaining(exports.split(" ")));
});
