export { bind, type Bindable, type BindOptions, type Converter } from "./bind.ts";
export {
  BowerImport,
  FileImport,
  NpmImport,
  Register,
  Register as PolymerRegister,
  type RegisterOptions,
  type WrapperDecorator,
} from "./decorators.ts";
export {
  changeEventsOf,
  descriptorOf,
  isDefined,
  type Descriptor,
  type ImportDescriptor,
  type ImportOptions,
  type Origin,
  type PolymerGeneration,
} from "./descriptor.ts";
export type { Accepts, AsElement, Behavior, IsWritable, Listeners, Properties, SetterType } from "./element-types.ts";
export { configureHtmlImports, importHtml, type HtmlImportsOptions } from "./html-imports.ts";
export {
  Asset,
  NativeElement,
  type Loadable,
  type NativeElementConstructor,
  type NativeElementStatics,
} from "./native-element.ts";
export type { ItemAt, PathIn, PathParts, PolymerApi, ValueAt } from "./polymer-api.ts";
export { Statics, type StaticNames } from "./statics.ts";
export type { Store } from "./store.ts";
export type { VendorMember } from "./vendor-member.ts";
