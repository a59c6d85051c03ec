import { beforeAll, expect, test } from "@jest/globals";
import { Ajv } from "ajv";
import { createRequire } from "node:module";
import { code } from "../../generators/editor/markdown.ts";
import { App, fixture } from "./app.ts";

let app: App;
let require: NodeJS.Require;

beforeAll(async () => {
  app = new App(fixture("common"));
  require = createRequire(app.path("package.json"));
  await app.generate("targets: [editor]\npackage-name: my-elements");
}, 300_000);

/** What VS Code's own language service offers at the "|". */
function completions(language: "html" | "css", text: string): Record<string, { textEdit: { newText: string } }> {
  const data = app.json(`out/editor/vscode.${language}-custom-data.json`);
  const library = require(`vscode-${language}-languageservice`);
  const document = library.TextDocument.create("file:///test", language, 1, text.replace("|", ""));
  const provider = language === "html" ? library.newHTMLDataProvider("test", data) : library.newCSSDataProvider(data);
  const options = { customDataProviders: [provider] };
  const service = language === "html" ? library.getLanguageService(options) : library.getCSSLanguageService(options);
  const tree = language === "html" ? service.parseHTMLDocument(document) : service.parseStylesheet(document);
  const { items } = service.doComplete(document, document.positionAt(text.indexOf("|")), tree);
  return Object.fromEntries(items.map((item: { label: string }) => [item.label, item]));
}

test.each(["html", "css"])("the %s data is valid against the schema that VS Code's service ships", (language) => {
  const { $schema, ...schema } = app.json(
    `node_modules/vscode-${language}-languageservice/docs/customData.schema.json`,
  );
  const validate = new Ajv({ strict: false, allErrors: true }).compile(schema);
  validate(app.json(`out/editor/vscode.${language}-custom-data.json`));
  expect(validate.errors).toBeNull();
  expect(validate({ version: 1.1, tags: [{}], properties: [{}] })).toBe(false);
});

test.each([
  ["a tag", "html", "<paper-|", "paper-input", "paper-input"],
  ["an attribute", "html", "<paper-input |", "error-message", 'error-message="$1"'],
  ["a boolean attribute, without a value", "html", "<paper-input |", "always-float-label", "always-float-label"],
  ["a value", "html", '<sl-input size="|">', "small", "small"],
  ["a custom property", "css", "odd-list { |}", "--odd-gap", "--odd-gap: $0;"],
  ["a part", "css", "odd-list::| {}", "::part(row)", "::part(row)"],
] as const)("VS Code completes %s", (_, language, text, label, inserted) => {
  expect(completions(language, text)[label]?.textEdit.newText).toBe(inserted);
});

test("the attribute of a read-only Polymer property is not offered", () => {
  expect(Object.keys(completions("html", "<paper-input |"))).not.toContain("focused");
});

test("web-types describe each side of an element, and the package points to them", () => {
  const { contributions, ...head } = app.json(`out/${app.json("out/package.json")["web-types"]}`);
  expect(head).toMatchObject({ name: "my-elements", version: "0.0.0", "js-types-syntax": "typescript" });
  const list = contributions.html.elements.find(({ name }: { name: string }) => name === "odd-list");
  const named = (items: { name: string }[], name: string) => items.find((item) => item.name === name);
  expect(named(list.attributes, "dense")).toMatchObject({ value: { type: "boolean" }, default: "false" });
  expect(named(list.attributes, "size")).toMatchObject({ value: { type: "enum" }, values: { length: 3 } });
  expect(named(list.js.properties, "items")).toMatchObject({ type: "string[]" });
  expect(named(list.js.events, "row:picked")).toMatchObject({ type: "CustomEvent<{ index: number }>" });
  expect(named(list.slots, "heading")).toEqual({ name: "heading", description: "Shown on top." });
  expect(list.css).toMatchObject({ parts: [{ name: "row" }], properties: [{ name: "--odd-gap" }] });
});

test.each([
  ["a|b", "`a|b`"],
  ["`${a}`", "`` `${a}` ``"],
  ["{\n  a: 1\n}", "`{ a: 1 }`"],
])("%j stays inside its code span", (given, want) => {
  expect(code(given)).toBe(want);
});
