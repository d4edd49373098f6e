export default {
  testMatch: ["<rootDir>/test/**/*.test.js"],
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/fixtures"],
  transform: {},
  testTimeout: 180_000,
  maxWorkers: 2,
  maxConcurrency: 2,
};
