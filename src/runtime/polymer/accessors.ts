import { isConstructing } from "./fields.ts";
import type { InternalClass, Internals } from "./internals.ts";

/** The getters and setters that the class's author wrote and that a binding, observer or decorator names. */
const AUTHORED = Symbol("authored accessors");

const installedGetters = new WeakSet<object>();
const flushing = new WeakSet<object>();

/**
 * Installs property accessors in Polymer's stead, for two things that it can't do: a read-only field takes its
 * initial value, and a class's own getters and setters stay in force rather than being replaced.
 */
export function withAccessors(Base: InternalClass): InternalClass {
  return class extends Base {
    declare [AUTHORED]?: ReadonlyMap<string, PropertyDescriptor>;

    override _definePropertyAccessor(name: string, readOnly?: boolean): void {
      const existing = findMember(this, Base.prototype, name);
      // A base class may have adopted the field after this class was set up.
      if (existing?.get && installedGetters.has(existing.get)) return;
      // Polymer turns a method into a property with that default, for bindings such as `[[now()]]`.
      if (existing && "value" in existing) return super._definePropertyAccessor(name, readOnly);
      if (existing?.get) this[AUTHORED] = new Map(this[AUTHORED]).set(name, existing);
      install(this, name, existing?.get, readOnly);
    }

    /** Bindings come straight here, past any setter. */
    override _setPendingProperty(name: string, value: unknown, shouldNotify?: boolean): boolean {
      const authored = this[AUTHORED]?.get(name);
      if (!authored) return super._setPendingProperty(name, value, shouldNotify);
      authored.set?.call(this, value);
      return super._setPendingProperty(name, Reflect.get(this, name), shouldNotify);
    }

    override _flushProperties(): void {
      const authored = this[AUTHORED];
      if (!authored) return super._flushProperties();
      const readGetters = (): void => {
        for (const name of authored.keys()) super._setPendingProperty(name, Reflect.get(this, name), true);
      };
      const isOutermost = !flushing.has(this);
      flushing.add(this);
      try {
        const hasChanges = Boolean(this.__dataPending) || !this.__dataReady;
        if (hasChanges) readGetters();
        super._flushProperties();
        if (!hasChanges || !isOutermost || !this.__computeEffects) return;
        // A getter may read a computed property, which only that flush brought up to date.
        readGetters();
        super._flushProperties();
      } finally {
        if (isOutermost) flushing.delete(this);
      }
    }
  };
}

function findMember(start: object, end: object, name: string): PropertyDescriptor | undefined {
  for (let owner = start; owner !== end; owner = Object.getPrototypeOf(owner)) {
    const member = Object.getOwnPropertyDescriptor(owner, name);
    if (member) return member;
  }
  return undefined;
}

function install(prototype: object, name: string, authoredGet?: () => unknown, readOnly?: boolean): void {
  function get(this: Internals): unknown {
    return authoredGet ? authoredGet.call(this) : this.__data?.[name];
  }
  function set(this: Internals, value: unknown): void {
    if (!readOnly || isConstructing(this)) this._setProperty(name, value);
  }
  installedGetters.add(get);
  Object.defineProperty(prototype, name, { get, set, configurable: true });
}
