import path from "node:path";
import { compareText, isIdentifier } from "../../src/model/names.ts";
import type { TypeRef } from "../../src/model/type-ref.ts";
import { globalTypeArity, isGlobalValue } from "../../src/platform/dom.ts";
import type { TargetContext } from "../target.ts";
import { memberKey, stringLiteral } from "./text.ts";
import { printWithVendor, referenceDirective } from "./vendor-types.ts";

/** Identifiers that can't name a class or a type, or that mean something else in a type or in a module. */
const TYPE_WORDS = new Set(
  `abstract any as asserts bigint boolean exports globalThis infer intrinsic keyof module never number object readonly
  require string symbol type undefined unique unknown`.split(/\s+/),
);

const UNTYPED = "// @ts-ignore The module may have no types.";
const UNCHECKED = "// This source needs `experimentalDecorators`, so the cast keeps the compiler from checking it.";

/** Stands for `* as name`. No export can have this name, which is half a surrogate pair. */
const NAMESPACE = "\ud800";

interface Binding {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  kind: "type" | "value" | "untyped";
}

/** A file's path as an import spells it. Only TypeScript files have a choice, and no tool adds ".mts" by itself. */
export function withExtension(file: string, extension: TargetContext["importExtension"]): string {
  const [, stem, isDeclarations, kind] = /^(.*?)(\.d)?\.([cm]?)tsx?$/.exec(file) ?? [];
  if (stem === undefined || (extension === "ts" && !isDeclarations)) return file;
  return extension === "none" && !isDeclarations && !kind ? stem : `${stem}.${kind}js`;
}

/** The specifier by which a generated file reaches a package, a local file, or (with "./") another generated file. */
export function specifierOf(context: TargetContext, file: string, module: string): string {
  if (!path.isAbsolute(module) && !module.startsWith("./")) return module;
  const target = path.isAbsolute(module) ? context.fromOutput(module) : module.slice(2);
  const folders = file.split("/").slice(0, -1);
  const source = path.isAbsolute(module) ? target : target.replace(/\.js$/, ".ts");
  const segments = withExtension(source, context.importExtension).split("/");
  while (folders.length && segments.length > 1 && folders[0] === segments[0]) {
    folders.shift();
    segments.shift();
  }
  return [...folders.map(() => ".."), ...segments].join("/").replace(/^(?!\.\.\/)/, "./");
}

/**
 * The top-level names of one generated module. It collects imports as they are used, and renames whatever would
 * collide with another name or hide a global: a tag may be `native-element` or `custom-event`.
 *
 * A `module` is a package specifier, a local file's absolute path, or "./" and a path below the output folder.
 */
export class ModuleScope {
  readonly #taken: Set<string>;
  readonly #bindings = new Map<string, Binding>();
  readonly #sideEffects = new Map<string, boolean>();
  readonly #references = new Set<string>();

  /** `reserved` are names that the template itself uses, and type parameters. */
  constructor(
    private readonly context: TargetContext,
    private readonly file: string,
    reserved: Iterable<string> = [],
  ) {
    this.#taken = new Set(reserved);
  }

  /** The local name for something that the module declares. If it differs, export it as `local as name`. */
  declare(name: string): string {
    return this.#claim(name, `${name}_`);
  }

  /** The local name of an imported value. */
  value(module: string, exported: string, name: string = exported): string {
    return this.#bind(module, exported, name, "value");
  }

  /** The same for a vendor's module that may have no types, which is an error under `strict` unless it is silenced. */
  untypedValue(module: string, exported: string, name: string = exported): string {
    return this.#bind(this.#vendor(module, exported), exported, name, "untyped");
  }

  /**
   * An expression for an export that is only passed on. It fits anywhere, whatever the vendor's types say: they may
   * lack the export, or declare only an interface of its name. Bundlers still see which export is used.
   */
  opaqueValue(module: string, exported: string): string {
    const vendor = this.#bind(this.#vendor(module, exported), NAMESPACE, "vendor", "untyped");
    return `(${vendor} as never)[${stringLiteral(exported)}]`;
  }

  /** The local name of all of a vendor's module, which may have no types. */
  namespace(module: string): string {
    const exported = this.context.vendorImports?.wholeModule ?? NAMESPACE;
    return this.untypedValue(module, exported, "vendor");
  }

  /** The local name of an imported type. */
  typeName(module: string, exported: string, name: string = exported): string {
    return this.#bind(module, exported, name, "type");
  }

  /** The compiler doesn't follow an unchecked import, unless a type comes from the same module. */
  sideEffect(module: string, unchecked = false): void {
    this.#sideEffects.set(this.specifier(this.#vendor(module)), unchecked);
  }

  /** Prints a type, and imports what it names. */
  type(type: TypeRef): string {
    return printWithVendor(type, (imported) => {
      if (!imported.isGlobal) return this.typeName(imported.module, imported.export, imported.name);
      this.#references.add(imported.module);
      return imported.name;
    });
  }

  specifier(module: string): string {
    return specifierOf(this.context, this.file, module);
  }

  /** The import statements for all that was used so far. Call it last. */
  imports(): string {
    const groups = new Map<string, Binding[]>();
    for (const binding of this.#bindings.values()) {
      // The compiler's complaint is silenced for one line, and a formatter never breaks a lone name's line.
      const key = `${binding.specifier}\0${binding.kind === "untyped" ? binding.local : ""}`;
      groups.set(key, [...(groups.get(key) ?? []), binding]);
    }
    const isRelative = (key: string): number => Number(key.startsWith("."));
    const sorted = [...groups].sort(([a], [b]) => isRelative(a) - isRelative(b) || compareText(a, b));
    const sideEffects = [...this.#sideEffects].map(([specifier, unchecked]) =>
      unchecked && !groups.has(`${specifier}\0`)
        ? `${UNCHECKED}\nawait import(${stringLiteral(specifier)} as string);`
        : `import ${stringLiteral(specifier)};`,
    );
    const references = [...this.#references].sort(compareText).map(referenceDirective);
    return [...references, ...sideEffects, ...sorted.map(([, bindings]) => importStatement(bindings))].join("\n");
  }

  #vendor(module: string, exported?: string): string {
    return this.context.vendorImports?.redirect(this.file, module, exported) ?? module;
  }

  #bind(module: string, exported: string, name: string, kind: Binding["kind"]): string {
    const specifier = this.specifier(module);
    const key = JSON.stringify([specifier, exported, kind === "untyped"]);
    let binding = this.#bindings.get(key);
    if (!binding) {
      const wanted = isIdentifier(name) ? name : "imported";
      const isOwn = module.startsWith("./") || module.startsWith("wrapsmith/");
      const prefixed = /^[a-z]/.test(wanted)
        ? `vendor${wanted[0]?.toUpperCase()}${wanted.slice(1)}`
        : `Vendor${wanted}`;
      binding = { specifier, exported, kind, local: this.#claim(wanted, isOwn ? `${wanted}_` : prefixed) };
      this.#bindings.set(key, binding);
    }
    if (kind !== "type") binding.kind = kind;
    return binding.local;
  }

  #claim(name: string, fallback: string): string {
    const isFree = (candidate: string): boolean =>
      !this.#taken.has(candidate) &&
      !TYPE_WORDS.has(candidate) &&
      !isGlobalValue(candidate) &&
      !globalTypeArity(candidate);
    let local = isFree(name) ? name : fallback;
    for (let count = 2; !isFree(local); count++) local = `${fallback}${count}`;
    this.#taken.add(local);
    return local;
  }
}

function importClause(bindings: Binding[], onlyTypes: boolean): string {
  const only = bindings.length === 1 ? bindings[0] : undefined;
  if (only?.exported === NAMESPACE) return `* as ${only.local}`;
  if (only?.exported === "default") return only.local;
  const names = bindings
    .sort((a, b) => Number(a.kind === "type") - Number(b.kind === "type") || compareText(a.local, b.local))
    .map(({ exported, local, kind }) => {
      const name = isIdentifier(exported) ? exported : memberKey(exported);
      return `${kind === "type" && !onlyTypes ? "type " : ""}${exported === local ? local : `${name} as ${local}`}`;
    });
  return `{ ${names.join(", ")} }`;
}

function importStatement(bindings: Binding[]): string {
  const { specifier, kind } = bindings[0]!;
  const onlyTypes = bindings.every((binding) => binding.kind === "type");
  const clause = `${onlyTypes ? "type " : ""}${importClause(bindings, onlyTypes)}`;
  return `${kind === "untyped" ? `${UNTYPED}\n` : ""}import ${clause} from ${stringLiteral(specifier)};`;
}
