export default {
  roots: ["test"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["/test/slow/"],
  modulePathIgnorePatterns: ["/fixtures/", "/test/libraries/"],
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { parser: { syntax: "typescript" }, target: "es2022" } }] },
  testTimeout: 120_000,
  maxWorkers: 2,
  workerIdleMemoryLimit: "1500MB",
};
