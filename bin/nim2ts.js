#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// Checking recurses as deeply as templates nest. A main thread has 8 MB of stack everywhere but on Windows.
if (process.platform !== "win32") setFlagsFromString("--stack-size=6000");

const { main } = await import("../dist/main.js");
process.exitCode = await main(process.argv.slice(2));
