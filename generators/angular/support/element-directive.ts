import { Directive, ElementRef, inject, type InputSignal, type OnChanges, type SimpleChanges } from "@angular/core";
import { Observable } from "rxjs";
import { ElementLink } from "../../bindings/support/element-link.ts";
import {
  attributesOf,
  fromTemplate,
  isServer,
  type ElementSpec,
  type PropertySpec,
} from "../../bindings/support/element-spec.ts";

/** `undefined` stands for the element's default. */
export type Input<Value> = InputSignal<Value | undefined>;

export type HostEvent<Host, EventType> = EventType & { readonly currentTarget: Host };

export interface DirectiveSpec extends ElementSpec {
  /** The field of each input whose property's name can't be a field's. */
  readonly fields?: Readonly<Record<string, string>>;
}

/** Carries a directive's inputs to its element, and the element's changes to its outputs. */
@Directive()
export abstract class ElementDirective<Host> implements OnChanges {
  /** The element itself. */
  readonly nativeElement: Host = inject(ElementRef).nativeElement;
  protected readonly $link: ElementLink = new ElementLink(this.nativeElement as HTMLElement, this.$spec());

  protected abstract $spec(): DirectiveSpec;

  ngOnChanges(changes: SimpleChanges): void {
    const fields = new Map(Object.entries(this.$spec().fields ?? {}));
    const values = new Map<PropertySpec, unknown>();
    for (const [field, { currentValue }] of Object.entries(changes)) {
      const property = this.$property(fields.get(field) ?? field);
      if (property) values.set(property, fromTemplate(property, currentValue));
    }
    this.$link.write(values);
    if (!isServer) return;
    for (const [name, text] of Object.entries(attributesOf(values))) this.$link.element.setAttribute(name, text);
  }

  protected $property(name: string | undefined): PropertySpec | undefined {
    return this.$spec().properties.find((property) => property.name === name);
  }

  /**
   * The values that the element gives a property. Angular hands a listener both the output and the DOM event of that
   * name, so if the element has such an event, it is stopped.
   */
  protected $changes<Value>(name: string, sameNamedEvent?: string): Observable<Value> {
    return new Observable((subscriber) => {
      const { element } = this.$link;
      const property = this.$property(name)!;
      subscriber.add(this.$link.watch(property, (value) => subscriber.next(value as Value)));
      if (sameNamedEvent === undefined) return;
      const intercept = (event: Event): void => {
        if (event.target !== element) return;
        event.stopImmediatePropagation();
        this.$link.check(property);
      };
      element.addEventListener(sameNamedEvent, intercept, true);
      subscriber.add(() => element.removeEventListener(sameNamedEvent, intercept, true));
    });
  }

  /** For an event whose name a template can't spell. */
  protected $events<EventType>(name: string): Observable<EventType> {
    return new Observable((subscriber) => {
      const listener = (event: Event): void => subscriber.next(event as EventType);
      this.$link.element.addEventListener(name, listener);
      return () => this.$link.element.removeEventListener(name, listener);
    });
  }
}
