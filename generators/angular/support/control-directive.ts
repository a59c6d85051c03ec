import { DestroyRef, Directive, inject, Injector, type SimpleChanges } from "@angular/core";
import { NgControl, type ControlValueAccessor } from "@angular/forms";
import { ElementDirective } from "./element-directive.ts";
import type { PropertySpec } from "../../bindings/support/element-spec.ts";

function isBlank(value: unknown): boolean {
  return value === null || value === undefined || value === "";
}

/** Joins a form control to `ngModel` and reactive forms. */
@Directive()
export abstract class ControlDirective<Host> extends ElementDirective<Host> implements ControlValueAccessor {
  protected readonly $control: PropertySpec = this.$property(this.$spec().control)!;
  protected readonly $destroyRef: DestroyRef = inject(DestroyRef);
  protected $model: unknown;
  private readonly $stops = new Map<"change" | "touch", () => void>();

  constructor() {
    super();
    this.$destroyRef.onDestroy(() => this.$stops.forEach((stop) => stop()));
  }

  writeValue(value: unknown): void {
    this.$model = value;
    if (value === null || value === undefined) this.$link.reset(this.$control);
    else this.$link.write(new Map([[this.$control, value]]));
  }

  registerOnChange(onChange: (value: unknown) => void): void {
    this.$replace(
      "change",
      this.$link.watch(this.$control, (value) => this.$report(value, onChange)),
    );
  }

  registerOnTouched(onTouched: () => void): void {
    const { element } = this.$link;
    const listener = ({ relatedTarget }: FocusEvent): void => {
      if (!element.contains(relatedTarget as Node | null)) onTouched();
    };
    element.addEventListener("focusout", listener);
    this.$replace("touch", () => element.removeEventListener("focusout", listener));
  }

  setDisabledState(isDisabled: boolean): void {
    const property = this.$property("disabled");
    if (property) this.$link.write(new Map([[property, isDisabled]]));
    else this.$link.element.toggleAttribute("disabled", isDisabled);
  }

  protected $report(value: unknown, onChange: (value: unknown) => void): void {
    // Some elements turn one kind of nothing into another as they start, which must not make the form dirty.
    if (isBlank(value) && isBlank(this.$model)) return;
    this.$model = value;
    onChange(value);
  }

  /** Angular registers again when a directive is given another control. */
  private $replace(kind: "change" | "touch", stop: () => void): void {
    this.$stops.get(kind)?.();
    this.$stops.set(kind, stop);
  }
}

/** The buttons that each form control has. Angular doesn't tell the others when one of them changes it. */
const radioGroups = new WeakMap<object, Set<RadioDirective<unknown>>>();

/** A radio button keeps its own `value`, and is checked while the form's value is that. */
@Directive()
export abstract class RadioDirective<Host> extends ControlDirective<Host> {
  private readonly $injector = inject(Injector);
  private $group: Set<RadioDirective<unknown>> | undefined;
  private $boundValue: unknown;
  private $isInForm = false;

  constructor() {
    super();
    this.$destroyRef.onDestroy(() => this.$group?.delete(this));
  }

  override ngOnChanges(changes: SimpleChanges): void {
    super.ngOnChanges(changes);
    if (!changes["value"]) return;
    this.$boundValue = changes["value"].currentValue;
    if (this.$isInForm) this.writeValue(this.$model);
  }

  override writeValue(value: unknown): void {
    this.$isInForm = true;
    this.$model = value;
    this.$link.write(new Map([[this.$control, value !== undefined && Object.is(value, this.$value())]]));
  }

  override registerOnChange(onChange: (value: unknown) => void): void {
    super.registerOnChange(onChange);
    // `formControlName` learns of its control only after this call.
    queueMicrotask(() => this.$join());
  }

  protected override $report(isChecked: unknown, onChange: (value: unknown) => void): void {
    if (!isChecked) {
      // Either another button is about to take over, or this one let the user clear it, which no radio button does.
      setTimeout(() => this.writeValue(this.$model));
      return;
    }
    const value = this.$value();
    for (const radio of this.$group ?? [this]) radio.writeValue(value);
    onChange(value);
  }

  private $value(): unknown {
    return this.$boundValue ?? (this.nativeElement as { value?: unknown }).value;
  }

  private $join(): void {
    this.$group?.delete(this);
    const control = this.$destroyRef.destroyed
      ? undefined
      : this.$injector.get(NgControl, null, { self: true })?.control;
    if (!control) return;
    this.$group = radioGroups.get(control) ?? new Set();
    radioGroups.set(control, this.$group.add(this));
  }
}
