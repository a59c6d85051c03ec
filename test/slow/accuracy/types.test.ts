import { expect, test } from "@jest/globals";
import fs from "node:fs";
import ts from "typescript";
import { installed, publish, wrap, type LibraryName } from "./libraries.ts";

/** What the vendors declare as public, and wrappers leave out on purpose. */
const PLUMBING = new Set(
  `addEventListener removeEventListener attributeChangedCallback connectedCallback disconnectedCallback
  formAssociatedCallback formDisabledCallback formResetCallback formStateRestoreCallback handleEvent
  componentOnReady createRenderRoot firstUpdated getUpdateComplete render update updated willUpdate`.split(/\s+/),
);
const FRAMEWORK_FILE = /node_modules\/(typescript|lit|lit-element|lit-html|@lit)\//;

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2022.d.ts", "lib.dom.d.ts"],
  types: [],
};

function isOffered(member: ts.Symbol) {
  const hides = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  const isHidden = member.declarations?.some((node) => ts.getCombinedModifierFlags(node) & hides);
  const isMarked = member.getJsDocTags().some(({ name }) => /^(internal|private|protected|ignore)$/.test(name));
  const isOwn = member.declarations?.some((node) => !FRAMEWORK_FILE.test(node.getSourceFile().fileName));
  return isOwn && !isHidden && !isMarked && !/^[_#]|_$/.test(member.name) && !PLUMBING.has(member.name);
}

/** Shoelace's declarations don't mark its `@state()` fields as private. */
function internalState() {
  const folder = `${installed}/node_modules/@shoelace-style/shoelace/dist/chunks`;
  const code = fs.readdirSync(folder).map((file) => fs.readFileSync(`${folder}/${file}`, "utf8"));
  return new Set([...code.join("").matchAll(/state\(\)\s*\], \w+\.prototype, "(\w+)"/g)].map(([, name]) => name));
}

const isReadOnly = ({ flags, declarations = [] }: ts.Symbol) =>
  flags & ts.SymbolFlags.Accessor
    ? !(flags & ts.SymbolFlags.SetAccessor)
    : declarations.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);

test.each<LibraryName>(["Shoelace", "Material", "Vaadin", "Ionic"])(
  "%s: each member has the vendor's type",
  async (library) => {
    const { project, elements } = await wrap(library);
    project.write({
      "pairs.ts": [
        'import type * as out from "./out/index.js";',
        ...elements.map(
          ({ name, tagName }) => `export type ${name} = [out.${name}, HTMLElementTagNameMap["${tagName}"]];`,
        ),
      ].join("\n"),
    });
    const program = ts.createProgram([project.path("pairs.ts")], OPTIONS);
    const checker = program.getTypeChecker();
    const pairs = program.getSourceFile(project.path("pairs.ts"));
    expect(program.getSemanticDiagnostics(pairs).map(({ messageText }) => messageText)).toEqual([]);

    const state = library === "Shoelace" ? internalState() : new Set();
    const faults: string[] = [];
    const counts = { elements: 0, members: 0 };
    for (const pair of pairs.statements.filter(ts.isTypeAliasDeclaration)) {
      const [wrapper, vendor] = checker.getTypeArguments(checker.getTypeAtLocation(pair) as ts.TypeReference);
      // An element that the vendor doesn't declare has the wrapper itself in the map.
      if (wrapper.symbol === vendor.symbol) continue;
      counts.elements++;
      for (const theirs of vendor.getProperties().filter(isOffered)) {
        const ours = wrapper.getProperty(theirs.name);
        const where = `${pair.name.text}.${theirs.name}`;
        if (!ours && state.has(theirs.name)) continue;
        counts.members++;
        if (!ours) {
          faults.push(`${where} is missing`);
          continue;
        }
        const [got, want] = [ours, theirs].map((member) => checker.getTypeOfSymbol(member));
        const isSame = checker.isTypeAssignableTo(got, want) && checker.isTypeAssignableTo(want, got);
        // `any` would pass for every type.
        if (!isSame || got.flags & ~want.flags & ts.TypeFlags.Any)
          faults.push(`${where} is ${checker.typeToString(got)}, not ${checker.typeToString(want)}`);
        if (isReadOnly(theirs) && !isReadOnly(ours)) faults.push(`${where} can be set`);
      }
    }
    expect(faults).toEqual([]);
    publish("Types", library, counts.elements, counts.members);
  },
);
