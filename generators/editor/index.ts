import type { Target } from "../target.ts";
import { cssCustomData, htmlCustomData } from "./custom-data.ts";
import { webTypes } from "./web-types.ts";

export const editor: Target = {
  name: "editor",
  files: ({ library, packageName }) => [
    { path: "editor/vscode.html-custom-data.json", json: htmlCustomData(library) },
    { path: "editor/vscode.css-custom-data.json", json: cssCustomData(library) },
    { path: "editor/web-types.json", json: webTypes(library, packageName) },
  ],
  packageFields: { "web-types": "./editor/web-types.json" },
};
