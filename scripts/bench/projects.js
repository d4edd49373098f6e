import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./compilers.js";

const routinesPerModule = 25;
const head = `import std/[strutils, tables]

type Account = object
  owner: string
  balance: int

`;

/** Makes each routine new to any cache, and shows when an edit has reached the output. */
let serial = 5_000_000;

/** An expression whose tokens spell `number`, so that the parser cannot reuse an earlier match. */
const uniqueShape = (number) => [...number.toString(3)].map((digit) => ["cap", "1", "(cap)"][digit]).join(" + ");

/** Twenty lines. */
const routine = (name, floor) => `proc ${name}*(amounts: seq[int], cap: int, owner: string): int =
  var accounts = initTable[string, Account]()
  var sum = ${++serial}
  for position, amount in amounts:
    if amount mod 3 == 0 and position < cap:
      sum += amount * (position + 2) - accounts.getOrDefault(owner).balance
    elif amount > 500:
      echo "unusual amount: ", amount, " in row ", position
    else:
      accounts[owner & "!"] = Account(owner: owner, balance: min(sum, amounts[position div 3]))
  while sum > cap:
    sum = sum div 3
  case sum mod 4
  of 0: dec sum
  of 1, 3: sum = max(sum, cap - 2)
  else: discard
  let shown = owner.strip().toUpperAscii()
  doAssert sum >= ${floor}, "overdrawn"
  result = if shown.len > 5: sum - shown.len else: sum

`;

/** Writes a program of about so many lines, and gives its entry. With `varied`, no two routines have the same shape. */
export function writeProject(lines, { varied = false } = {}) {
  const folder = mkdtempSync(join(scratch, "project-"));
  const names = Array.from({ length: lines / 20 }, (_, index) => `settle${index}`);
  let main = "";
  for (let first = 0; first < names.length; first += routinesPerModule) {
    const own = names.slice(first, first + routinesPerModule);
    const texts = own.map((name, index) => routine(name, varied ? `-(${uniqueShape(first + index)})` : "-cap"));
    writeFileSync(join(folder, `ledger${first}.nim`), head + texts.join(""));
    main += `import ledger${first}\n${own.map((name) => `echo ${name}(@[3, 4, 5], 9, "owner")\n`).join("")}`;
  }
  writeFileSync(join(folder, "main.nim"), main);
  return join(folder, "main.nim");
}

/** Changes the first routine of a project, and gives the number by which that shows in the output. */
export function editRoutine(entry) {
  const path = join(entry, "..", "ledger0.nim");
  writeFileSync(path, readFileSync(path, "utf8").replace(/var sum = \d+/, `var sum = ${++serial}`));
  return serial;
}
