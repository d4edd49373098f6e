import { join } from "node:path";

// Tests keep out of the user's cache, but share one of their own, which makes each start of the command quick.
process.env.NIM2TS_CACHE ??= join(import.meta.dirname, "node_modules", ".cache", "nim2ts");

export default {
  testMatch: ["<rootDir>/test/**/*.test.js"],
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/fixtures"],
  // These need a browser and the npm registry, and have scripts of their own.
  testPathIgnorePatterns: ["browser.test.js", "installing.test.js"],
  transform: {},
  testTimeout: 180_000,
  maxWorkers: 2,
  maxConcurrency: 2,
};
