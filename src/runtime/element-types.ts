/** Overloads for an element's own events. They come before the platform's, which take every other name. */
export interface Listeners<Events> {
  addEventListener<Name extends keyof Events>(
    type: Name,
    listener: (this: this, event: Events[Name]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof Events>(
    type: Name,
    listener: (this: this, event: Events[Name]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
}

declare const setterTypes: unique symbol;

/** A mapped type sees only what a getter gives. This tells `create` and `bind` of setters that take something else. */
export interface Accepts<Setters> {
  readonly [setterTypes]?: Setters;
}

/** What can be assigned to a property. */
export type SetterType<T, Key extends keyof T> =
  T extends Accepts<infer Setters> ? (Key extends keyof Setters ? Setters[Key] : T[Key]) : T[Key];

/** `NoInfer`, for compilers before 5.4. */
export type NoInference<T> = [T][T extends unknown ? 0 : never];

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

export type IsWritable<T, Key extends keyof T> = Same<Pick<T, Key>, Readonly<Pick<T, Key>>> extends true ? false : true;

/** Every object literal has these, with types that an element's members of the same names need not have. */
type ObjectKey = keyof typeof Object.prototype;

/** The writable properties of an element, all optional: what `create` takes. */
export type Properties<T> = {
  [Key in keyof T as IsWritable<T, Key> extends true ? Exclude<Key, ObjectKey> : never]?: SetterType<T, Key>;
};

/** The DOM's types require each entry of `HTMLElementTagNameMap` to be an `Element`, even one that contradicts it. */
export type AsElement<T> = T extends Element ? T : T & Element;

declare const members: unique symbol;

/** A vendor's own behaviour object, list of behaviours or mixin function, typed by what it adds to an element. */
export interface Behavior<Members> {
  readonly [members]: Members;
}
