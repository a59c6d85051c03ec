import type { ElementEvent } from "../../src/model/members.ts";
import { inputDoc, type ElementModule } from "../bindings/element-module.ts";
import { capitalizedWords, eventsOf, Names, type Input } from "../bindings/element-inputs.ts";
import type { DirectiveField, DirectiveView } from "../bindings/views.ts";
import { docComment, stringLiteral } from "../shared/text.ts";

export const CORE = "@angular/core";

/** In a template, a colon in a name picks an event's target, and a dot a kind of binding. */
export const SPELLABLE = /^[\p{ID_Continue}$-]+$/u;

/** The base classes' other members start with "$", which no field does. */
const BASE_MEMBERS = `nativeElement writeValue registerOnChange registerOnTouched setDisabledState ngOnChanges ngOnInit
  ngDoCheck ngAfterContentInit ngAfterContentChecked ngAfterViewInit ngAfterViewChecked ngOnDestroy new`.split(/\s+/);

/** What `disabled` and `max="5"` give in a template. */
const AS_TEXT = { boolean: ` | ""`, number: " | `${number}`", attribute: ` | ""` };

/** "card:flipped" gives "cardFlipped". Letters beyond ASCII are spelled as numbers. */
export function plainName(text: string): string {
  const ascii = capitalizedWords(text).replace(/[^a-z\d]/giu, (letter) => `U${letter.codePointAt(0)}`);
  return ascii.replace(/^\d|^$/, "the$&").replace(/^./, (letter) => letter.toLowerCase());
}

/** Plans a directive's inputs and outputs. */
export class Fields {
  private readonly keys = new Names([...BASE_MEMBERS, ...Object.getOwnPropertyNames(Object.prototype)]);

  constructor(private readonly module: ElementModule) {}

  view(inputs: readonly Input[]): Pick<DirectiveView, "inputs" | "outputs" | "fields"> {
    const events = eventsOf(this.module.element);
    const models = inputs.filter(({ changeEvents }) => changeEvents.length > 0);
    const modelNames = models.map(({ prop }) => `${prop}Change`);
    const aliases = new Names([...modelNames, ...events.map(({ name }) => name)]);
    const inputFields = inputs.map((input) => this.input(input));
    return {
      inputs: inputFields,
      outputs: [
        ...models.map((input) => this.model(input, events)),
        ...events.filter(({ name }) => !modelNames.includes(name)).map((event) => this.event(event, aliases)),
      ],
      fields: inputs.flatMap(({ name }, index) => {
        const { key } = inputFields[index]!;
        return key === name ? [] : { key, property: stringLiteral(name) };
      }),
    };
  }

  /** `call` gets the options that the field needs; "" if it needs none. */
  private field(name: string, doc: string, type: string, call: (options: string) => string): DirectiveField {
    const key = this.keys.claim(plainName(name));
    const alias = stringLiteral(name);
    return { doc, key, alias, type, initializer: call(key === name ? "" : `{ alias: ${alias} }`) };
  }

  private input(input: Input): DirectiveField {
    const { module } = this;
    const value = `${module.present(input.type)}${input.kind ? AS_TEXT[input.kind] : ""}`;
    const type = `${module.scope.typeName(module.support("element-directive"), "Input")}<${value}>`;
    const create = module.scope.value(CORE, "input");
    const call = (options: string): string => (options ? `${create}<${value}>(undefined, ${options})` : `${create}()`);
    return this.field(input.prop, inputDoc(input), type, call);
  }

  private model({ name, prop, property }: Input, events: readonly ElementEvent[]): DirectiveField {
    const alias = `${prop}Change`;
    const names = events.some((event) => event.name === alias) ? [name, alias] : [name];
    const source = `this.$changes(${names.map(stringLiteral).join(", ")})`;
    return this.output(alias, "", this.module.changed(property!.type), source);
  }

  /** Angular listens for the DOM event of an output's name anyway, so such an output only lends its type. */
  private event(event: ElementEvent, aliases: Names): DirectiveField {
    const { module } = this;
    const hostEvent = module.scope.typeName(module.support("element-directive"), "HostEvent");
    const type = `${hostEvent}<${module.host}, ${module.type(event.type)}>`;
    if (SPELLABLE.test(event.name)) return this.output(event.name, docComment(event), type);
    const description = [event.description, `The element's \`${event.name}\` event.`].filter(Boolean).join("\n\n");
    const source = `this.$events(${stringLiteral(event.name)})`;
    return this.output(aliases.claim(plainName(event.name)), docComment({ ...event, description }), type, source);
  }

  private output(name: string, doc: string, value: string, source?: string): DirectiveField {
    const { scope } = this.module;
    const create = source ? scope.value(`${CORE}/rxjs-interop`, "outputFromObservable") : scope.value(CORE, "output");
    const type = `${scope.typeName(CORE, "OutputRef")}<${value}>`;
    return this.field(name, doc, type, (options) => `${create}(${[source, options].filter(Boolean).join(", ")})`);
  }
}
