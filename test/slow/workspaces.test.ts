import { ALL_CLIENTS } from "../package-managers/clients.ts";
import { describeWorkspaces } from "../package-managers/scenarios.ts";

describeWorkspaces(ALL_CLIENTS);
