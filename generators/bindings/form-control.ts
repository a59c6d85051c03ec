import type { ElementApi } from "../../src/model/library.ts";
import type { Property } from "../../src/model/members.ts";
import { valueKind } from "./value-kind.ts";

export interface FormControl {
  /** Holds what the user entered. */
  readonly property: Property;
  /** For a radio button, the `value` that it stands for while it is checked. */
  readonly radioValue?: Property;
}

/** Goes by the platform's names for things, which libraries share. */
export function formControlOf(element: ElementApi): FormControl | undefined {
  const writable = (name: string): Property | undefined =>
    element.properties.find((property) => property.name === name && property.privacy === "public" && property.writable);
  const [checked, value, selected] = ["checked", "value", "selected"]
    .map(writable)
    .map((property) => (property?.changeEvents.length ? property : undefined));

  if (checked) {
    const radioValue = element.tag.split("-").includes("radio") ? writable("value") : undefined;
    return { property: checked, ...(radioValue && { radioValue }) };
  }
  // A switch that is `selected` has a `value` too, but that is only what it submits.
  const isSwitch = valueKind(selected?.type) === "boolean";
  const property = isSwitch ? (element.formAssociated ? selected : value) : (value ?? selected);
  return property && { property };
}
