import type ts from "typescript";
import type { Trait } from "../../dialects/dialect.ts";
import { compact } from "../../model/compact.ts";
import type { BehaviorApi } from "../../model/library.ts";
import type { Members } from "../../model/members.ts";
import { compareText, pascalCase } from "../../model/names.ts";
import { nameOf } from "../../evaluator/objects.ts";
import type { Obj } from "../../evaluator/values.ts";
import { pathIn } from "../../modules/packages.ts";
import { OPAQUE } from "../../types/declared-members.ts";
import type { Context } from "../context.ts";
import type { Host } from "../evidence/host.ts";
import { importTarget } from "../definitions/import-target.ts";
import { layerOverviews, overviewAt } from "../evidence/overviews.ts";
import { documentation, layerName, type Evidence } from "../evidence/evidence.ts";
import { mergeMembers } from "./members.ts";
import {
  exportedName,
  isDeclaredAsValue,
  traitDeclaration,
  traitDeclarations,
} from "../evidence/vendor-declaration.ts";

const hasPublicMembers = ({ methods, properties }: Members): boolean =>
  methods.length > 0 || properties.some(({ privacy }) => privacy === "public");

/** The behaviours and mixins of one component, each read once, from the first element that has it. */
export class Behaviors {
  /** The members of its classes and behaviours that send no event and render nothing. */
  readonly silentCode = new Set<ts.Node>();
  readonly #byValue = new Map<Obj, BehaviorApi | undefined>();

  /**
   * Linking keeps the first component's reading of a behaviour, so with `earlier` the others take that one. A result that
   * is to be cached can't: it must stand when the first component is gone.
   */
  constructor(
    private readonly context: Context,
    private readonly earlier?: Map<Obj, BehaviorApi>,
  ) {}

  /** Gives their ids. One that offers nothing public is passed over, in favour of those inside it. */
  add(traits: readonly Trait[], host: Host): string[] {
    const ids = traits.flatMap((trait) => {
      if (!this.#byValue.has(trait.value)) this.#byValue.set(trait.value, this.#take(trait, host));
      return this.#byValue.get(trait.value)?.id ?? this.add(trait.traits, host);
    });
    return [...new Set(ids)];
  }

  has(value: Obj): boolean {
    return this.#byValue.has(value);
  }

  all(): BehaviorApi[] {
    const byId = new Map(
      [...this.#byValue.values()].flatMap((behavior) => (behavior ? [[behavior.id, behavior]] : [])),
    );
    return [...byId.values()].sort((a, b) => compareText(a.name, b.name) || compareText(a.id, b.id));
  }

  #take(trait: Trait, host: Host): BehaviorApi | undefined {
    const known = this.earlier?.get(trait.value);
    if (known) this.add(trait.traits, host);
    const behavior = known ?? this.#read(trait, host);
    // Whether one that has only events counts at all may depend on the element.
    if (behavior && hasPublicMembers(behavior)) this.earlier?.set(trait.value, behavior);
    return behavior;
  }

  #read(trait: Trait, host: Host): BehaviorApi | undefined {
    const { context } = this;
    const { workspace, graph } = context;
    const { value, kind, layers } = trait;
    const node = value.naming?.node ?? value.node;
    if (!node) return undefined;
    const file = node.getSourceFile().fileName;
    const module = graph.loaded(file);
    const exported = exportedName(context, module, value);
    const written = nameOf(value);
    // A minifier keeps only the exported name.
    const name = exported && exported !== "default" && (written?.length ?? 0) <= 2 ? exported : written;
    if (!name || (name.length <= 2 && !value.naming?.globalPath?.includes("."))) return undefined;

    const declared = traitDeclaration(context, trait);
    const source = workspace.sourceOf(node);
    const evidence: Evidence = {
      ...host,
      layers,
      declarations: [declared ?? OPAQUE, ...traitDeclarations(context, trait.traits)],
      isFullyDeclared: declared?.complete ?? false,
      overviews: layerOverviews(context, layers, declared),
      markup: [],
      file,
      source,
      inheritedFrom: (layer) => (layer && layer.trait !== value ? layerName(layer) : undefined),
    };
    const members = mergeMembers(context, evidence, []);
    if (kind === "mixin" && members.events.length === 0 && !hasPublicMembers(members)) return undefined;
    const owner = workspace.packages.of(file);
    const ownDocs = [
      ...overviewAt(context, node),
      ...evidence.overviews.filter(({ layer }) => layer?.trait === value),
    ].map(({ doc }) => doc);
    const isReachable =
      module &&
      (module.document ? value.naming?.globalPath : exported && isDeclaredAsValue(context, module, exported)) &&
      context.paths.pathOf(file) !== undefined;
    return compact({
      id: `${owner.info.name}/${pathIn(owner, file)}#${name}`,
      name: pascalCase(name),
      qualifiedName: value.naming?.globalPath ?? name,
      kind,
      package: owner.info,
      ...documentation(ownDocs),
      source,
      behaviors: this.add(trait.traits, host),
      value: isReachable ? compact({ ...importTarget(context, module), export: exported }) : undefined,
      ...members,
    });
  }
}
