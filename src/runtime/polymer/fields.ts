import type { PropertyType } from "./decorators.ts";
import type { InternalClass, Internals } from "./internals.ts";

interface Construction {
  /** Polymer's own state, which is there before the first field. */
  inherited?: ReadonlySet<string>;
  /** What was assigned to the element before it was upgraded. */
  readonly early: [name: string, value: unknown][];
}

interface ClassFields {
  readonly types: Map<string, PropertyType>;
  /** The attributes that `observedAttributes` couldn't list. */
  readonly attributes: Set<string>;
}

const constructing = new WeakMap<object, Construction>();
const classes = new WeakMap<object, ClassFields>();
let attributeObserver: MutationObserver | undefined;

/**
 * Makes plain fields Polymer properties. A class doesn't reveal its fields until it is constructed, and constructing a
 * spare instance would repeat the constructor's side effects. So each instance's fields are adopted once it is built.
 */
export function withFields(Base: InternalClass): InternalClass {
  return class extends Base {
    constructor() {
      super();
      const construction = constructing.get(this);
      if (construction) construction.inherited = new Set(Object.keys(this));
    }

    static override typeForProperty(name: string): PropertyType | undefined {
      return super.typeForProperty(name) ?? classes.get(this)?.types.get(name);
    }

    override _initializeProperties(): void {
      // Field initializers would overwrite these. Polymer itself keeps the ones that it has accessors for.
      (this.constructor as InternalClass).finalize();
      const early = Object.entries(this).filter(([name]) => !isInternal(name) && !this._hasAccessor(name));
      for (const [name] of early) Reflect.deleteProperty(this, name);
      constructing.set(this, { early });
      super._initializeProperties();
    }

    override _enableProperties(): void {
      // A subclass that was defined without the decorator has had no chance until now.
      adoptFields(this);
      flushAttributes();
      super._enableProperties();
    }

    override setAttribute(name: string, value: string): void {
      super.setAttribute(name, value);
      flushAttributes();
    }

    override removeAttribute(name: string): void {
      super.removeAttribute(name);
      flushAttributes();
    }

    override toggleAttribute(name: string, force?: boolean): boolean {
      const isPresent = super.toggleAttribute(name, force);
      flushAttributes();
      return isPresent;
    }
  };
}

export function isConstructing(element: object): boolean {
  return constructing.has(element);
}

/** To be called when the most derived constructor has returned. Later calls do nothing. */
export function adoptFields(element: Internals): void {
  const construction = constructing.get(element);
  if (!construction) return;
  const prototype: Internals = Object.getPrototypeOf(element);
  for (const [name, value] of Object.entries(element)) {
    if (isInternal(name) || (construction.inherited?.has(name) && !element._hasAccessor(name))) continue;
    Reflect.deleteProperty(element, name);
    prototype._createPropertyAccessor(name);
    // A field without an initializer only restates a type, and must not erase a behaviour's default.
    if (value !== undefined) element._setPendingProperty(name, value, true);
  }
  constructing.delete(element);
  watchAttributes(element, learnFields(element));
  for (const [name, value] of construction.early) Reflect.set(element, name, value);
}

function isInternal(name: string): boolean {
  return name.startsWith("__") || name === "$";
}

function learnFields(element: Internals): ClassFields {
  const type = element.constructor as InternalClass;
  const fields: ClassFields = classes.get(type) ?? { types: new Map(), attributes: new Set() };
  classes.set(type, fields);
  for (const name in element.__dataHasAccessor) {
    const value = element.__data[name];
    if (fields.types.has(name) || typeof value === "function") continue;
    if (value !== undefined && value !== null) fields.types.set(name, typeOfValue(value));
    if (!name.startsWith("_") && !type._properties[name]) fields.attributes.add(type.attributeNameForProperty(name));
  }
  return fields;
}

function typeOfValue(value: unknown): PropertyType {
  if (typeof value === "number") return Number;
  if (typeof value === "boolean") return Boolean;
  if (typeof value !== "object") return String;
  return Array.isArray(value) ? Array : value instanceof Date ? Date : Object;
}

/** The browser fixed the list of observed attributes when the tag was defined, before any field was known. */
function watchAttributes(element: Internals, { attributes }: ClassFields): void {
  if (attributes.size === 0) return;
  for (const { name, value } of [...element.attributes]) {
    if (attributes.has(name)) element._attributeToProperty(name, value);
  }
  attributeObserver ??= new MutationObserver(applyAttributes);
  attributeObserver.observe(element, { attributeFilter: [...attributes], attributeOldValue: true });
}

function flushAttributes(): void {
  if (attributeObserver) applyAttributes(attributeObserver.takeRecords());
}

function applyAttributes(records: readonly MutationRecord[]): void {
  for (const { target, attributeName, oldValue } of records) {
    const element = target as Internals;
    const value = element.getAttribute(attributeName!);
    if (value !== oldValue) element._attributeToProperty(attributeName!, value);
  }
}
