import { gapWarning, type Warn } from "../../diagnostics/diagnostic.ts";
import { compact } from "../../model/compact.ts";
import type { ElementApi } from "../../model/library.ts";
import { pascalCase } from "../../model/names.ts";
import { nameOf } from "../../evaluator/objects.ts";
import type { Unknown } from "../../evaluator/values.ts";
import { excerpt, placeOf } from "../../syntax/syntax.ts";
import { OPAQUE } from "../../types/declared-members.ts";
import type { Behaviors } from "./behaviors.ts";
import type { Context } from "../context.ts";
import { checkMembers } from "../cross-checks/cross-check.ts";
import type { Definition } from "../definitions/discover.ts";
import { loadingOf } from "../definitions/import-target.ts";
import { warnOfUnknownAttributes } from "../evidence/attribute-gap.ts";
import { readHost } from "../evidence/host.ts";
import { markupIn, markupOf } from "../evidence/markup.ts";
import { containerOf, htmlOverview, layerOverviews } from "../evidence/overviews.ts";
import { documentation, layerName, type Evidence } from "../evidence/evidence.ts";
import { mergeMembers } from "./members.ts";
import { elementDeclaration, traitDeclarations } from "../evidence/vendor-declaration.ts";

export function readElement(
  context: Context,
  definition: Definition,
  component: string,
  behaviors: Behaviors,
  warn: Warn,
  onEvidence?: (evidence: Evidence) => void,
): ElementApi {
  const { workspace, machine, manifests } = context;
  const { tag, registration } = definition;
  const host = readHost(context, definition, behaviors.silentCode);
  const { reading } = host;
  const { layers } = reading;
  for (const gap of reading.gaps) warnOfGap(gap, definition, component, warn);
  warnOfUnknownAttributes(context, definition, reading, component, warn);

  const { declared, vendorType, typeParameters, inTagNameMap } = elementDeclaration(context, definition, layers);
  const inherited = declared?.complete ? [] : traitDeclarations(context, reading.traits);
  const own =
    layers.findLast(
      ({ type, members, properties }) => !type || members.slots.size > 1 || properties.length > 0 || nameOf(type),
    ) ?? layers.at(-1);
  const overviews = [...layerOverviews(context, layers, declared), ...htmlOverview(context, tag, registration)];
  const node = (own?.type ?? own?.members)?.node ?? registration.site;
  const { container } = containerOf(context, tag, registration) ?? {};
  const source = node ? workspace.sourceOf(node) : workspace.sourceAt(registration.module.file, container?.line ?? 1);
  const listed = manifests.element(registration.module.owner, tag, own?.type && nameOf(own.type));
  const evidence: Evidence = {
    ...host,
    tag,
    layers,
    declarations: [declared ?? OPAQUE, ...inherited],
    isFullyDeclared: declared?.complete ?? false,
    vendorType,
    listed,
    overviews,
    markup: [
      ...(reading.markup ?? []).flatMap((value) => markupOf(machine, value, node)),
      ...markupIn(container?.template ?? ""),
    ],
    file: registration.module.file,
    source,
    inheritedFrom: (layer) => (layer && layer !== own ? layerName(layer) : undefined),
  };
  onEvidence?.(evidence);
  // A base class's comment describes the base class.
  const ownParts = declared?.parts.filter((part) => declared.parts.at(-1)?.getSourceFile() === part.getSourceFile());
  const ownDocs = overviews
    .filter(({ layer, node: at }) => (layer ? layer === own && !layer.trait : !at || ownParts?.includes(at)))
    .map(({ doc }) => doc)
    .reverse();
  const api: ElementApi = compact({
    tag,
    className: pascalCase(tag),
    component,
    framework: reading.framework,
    ...documentation([...ownDocs, listed]),
    source,
    ...loadingOf(context, definition, reading.framework, warn),
    extends: reading.extends ?? registration.extends,
    domType: host.domType,
    formAssociated: reading.formAssociated || undefined,
    typeParameters: typeParameters?.length ? typeParameters : undefined,
    vendorType,
    inTagNameMap,
    behaviors: behaviors.add(reading.traits, host),
    ...mergeMembers(context, evidence, reading.attributes ?? []),
  });
  for (const problem of checkMembers(context, definition, api, evidence)) warn(problem);
  return api;
}

function warnOfGap({ node, path }: Unknown, { tag, registration }: Definition, component: string, warn: Warn): void {
  const { module, site, container } = registration;
  const at = node ?? site;
  const missing = /^(.+):/.exec(path ?? "")?.[1] ?? module.imports.find(({ file }) => !file)?.specifier;
  const what = node ? `\`${excerpt(node)}\`` : (path ?? "a part");
  const remedy = missing
    ? `Install what provides "${missing}", and run again.`
    : "Import the file that defines it, or add the members under `overrides`.";
  warn(
    gapWarning(
      { component, tag, ...(missing && { missingImport: missing }) },
      at ? placeOf(at) : { file: module.file, line: container?.line ?? 1 },
      `<${tag}> is made from ${what}, which can't be read, so its wrapper lacks those members.`,
      remedy,
    ),
  );
}
