import { describeClients } from "../package-managers/scenarios.ts";

describeClients(["npm", "pnpm 10", "yarn 1", "yarn 4"]);
