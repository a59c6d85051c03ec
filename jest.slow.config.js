import base from "./jest.config.js";

// These suites install and build many packages or frameworks, so `npm test` leaves them to `npm run test:slow`.
export default { ...base, roots: ["test/slow"], testPathIgnorePatterns: [], testTimeout: 900_000, maxWorkers: 1 };
