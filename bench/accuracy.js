// A tool's claims have the shape of an observation: by tag, the names of its attributes, properties and events.

/** The share of the observed tags, attributes, attribute-backed properties and change events that are claimed. */
export function recall(observed, claims) {
  const found = Object.entries(observed).flatMap(([tag, facts]) => [
    tag in claims,
    ...Object.entries(facts).flatMap(([kind, names]) => {
      const spelled = (name) => (kind === "attributes" ? name?.toLowerCase() : name);
      const claimed = new Set(claims[tag]?.[kind].map(spelled));
      return names.map((name) => claimed.has(name));
    }),
  ]);
  return found.filter(Boolean).length / found.length;
}

export function claimsOf({ attributes = [], properties = [], events = [] }) {
  const namesOf = (list) => list.map(({ name }) => name);
  return { attributes: namesOf(attributes), properties: namesOf(properties), events: namesOf(events) };
}

/** From a Custom Elements Manifest. An element is credited with all that its base classes and mixins declare. */
export function manifestClaims({ modules }) {
  const declarations = modules.flatMap((module) => module.declarations ?? []);
  const claimsFor = (name, module) => {
    const named = (wanted) => [...(module.declarations ?? []), ...declarations].find((each) => each.name === wanted);
    const lineage = new Set([named(name) ?? {}]);
    for (const { superclass, mixins = [] } of lineage)
      for (const parent of [superclass, ...mixins].map((each) => each && named(each.name)))
        if (parent) lineage.add(parent);
    const all = (key) => [...lineage].flatMap((declaration) => declaration[key] ?? []);
    return claimsOf({ attributes: all("attributes"), properties: all("members"), events: all("events") });
  };
  return Object.fromEntries(
    modules.flatMap((module) => [
      ...(module.exports ?? [])
        .filter(({ kind }) => kind === "custom-element-definition")
        .map(({ name, declaration }) => [name, claimsFor(declaration?.name, module)]),
      ...(module.declarations ?? [])
        .filter(({ tagName }) => tagName)
        .map(({ tagName, name }) => [tagName, claimsFor(name, module)]),
    ]),
  );
}
