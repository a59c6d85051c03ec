import { describeClients } from "./scenarios.ts";

// These two are native programs, and quick. test/slow/ has the same scenarios for the rest.
describeClients(["pnpm 12", "bun"]);
