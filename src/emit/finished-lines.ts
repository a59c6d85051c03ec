// The simplest declarations, whose layout follows from their length alone. Each function gives what prettier would
// print, or `undefined` for anything that it is not sure of.
import type { Options } from "prettier";

export const INDENT = "  ";

const list = (item: string, separator: string): string => `${item}(?:${separator}${item})*`;

const NAME = String.raw`[A-Za-z_$][\w$]*`;
/** Printable ASCII, without quotes and escapes. */
const STRING = String.raw`"[ !#-&(-[\]-~]*"`;
/** Prettier would take the quotes off any other. */
const KEY = String.raw`(?:${NAME}|"[\w$]+[-:][\w$:-]*")`;
const union = (argument: string): string =>
  list(
    String.raw`(?:${STRING}|${list(NAME, "\\.")}(?:<${list(argument, ", ")}>)?)(?:\[(?:${STRING})?\])*`,
    String.raw` \| `,
  );
const OBJECT_TYPE = String.raw`\{ ${list(`${NAME}\\??: ${union(NAME)}`, "; ")} \}`;
const TYPE = union(`(?:${union(NAME)}|${OBJECT_TYPE})`);
const PARAMETERS = String.raw`\((?:${list(`(?:\\.\\.\\.)?${NAME}\\??: ${TYPE}`, ", ")})?\)`;
const MODIFIERS = "(?:abstract (?:override )?|declare static )?(?:readonly |get |set )?";
const BASE = `${NAME}(?:<${list(union(NAME), ", ")}>)?`;
const TYPE_ARGUMENT = list(BASE, " & ");

const MEMBER = new RegExp(`^${MODIFIERS}${KEY}(?:${PARAMETERS}(?:: ${TYPE})?|: ${TYPE});$`);
const OPENING = new RegExp(`^export (?:interface|abstract class) ${NAME}(?: extends ${list(BASE, ", ")})? \\{\\}?$`);
/** These capture the text before a list, the list, and the text after it. */
const SETTER = new RegExp(String.raw`^(${MODIFIERS}set ${KEY}\()(value: ${TYPE})(\);)$`);
const CLASS = new RegExp(
  String.raw`^(export abstract class ${NAME} extends ${NAME}<)(${NAME}, ${TYPE_ARGUMENT})(> \{\}?)$`,
);
/** A behaviour's value, as its declaration, the module and the key. */
const VALUE = new RegExp(
  String.raw`^(export const ${NAME}: ${NAME}<${NAME}> = )\((${NAME} as never)\)\[(${STRING})\];$`,
);
const TAG_MAP =
  /^declare global \{\n {2}interface HTMLElementTagNameMap \{\n {4}"[\w.]+-[\w.-]*": [\w$]+;\n {2}\}\n\}$/;
const IMPORT = new RegExp(
  String.raw`^((?:import|export) (?:type )?)\{ (${list(`(?:type )?${NAME}(?: as ${NAME})?`, ", ")}) \}( from ${STRING};)$`,
);
/** Prettier never breaks these, however long they are. */
const UNBREAKABLE = new RegExp(
  String.raw`^(?:import |import (?:type |\* as )?${NAME} from |export \* from |(?:import|export) (?:type )?\{ ${NAME} \} from )${STRING};$`,
);

const SCALAR = `(?:${STRING}|true|false)`;
const ARRAY = String.raw`\[${list(STRING, ", ")}\]`;
const objectOf = (value: string): string => String.raw`\{ ${list(`${KEY}: (?:${value})`, ", ")} \}`;
const FLAT = `${SCALAR}|${ARRAY}`;
const DECORATOR = new RegExp(String.raw`^(@${NAME}\((?:${STRING}, )?)(${objectOf(`${FLAT}|${objectOf(FLAT)}`)})\)$`);
/** A property of an object or an item of an array, as its key and its value. */
const ITEM = new RegExp(`(${KEY}: )?(${FLAT}|${objectOf(FLAT)})`, "g");

export class FinishedLines {
  constructor(private readonly options: Options) {}

  member(line: string): string | undefined {
    const isWhole = this.#fits(INDENT + line) && MEMBER.test(line);
    return this.#finished((isWhole ? [line] : this.#setter(line))?.map((each) => INDENT + each));
  }

  /** A statement, a decorator, or the first line of a class or an interface. */
  topLevel(text: string): string | undefined {
    if (UNBREAKABLE.test(text)) return this.#quoted(text);
    const isWhole = TAG_MAP.test(text) || (this.#fits(text) && [OPENING, CLASS, VALUE].some((it) => it.test(text)));
    if (isWhole) return this.#finished(text.split("\n"));
    return this.#finished(this.#import(text) ?? this.#decorator(text) ?? this.#class(text) ?? this.#behavior(text));
  }

  /** Prettier would go on to break a line that is still too long. */
  #finished(lines: readonly string[] | undefined): string | undefined {
    return lines?.every((line) => this.#fits(line)) ? this.#quoted(lines.join("\n")) : undefined;
  }

  #setter(line: string): string[] | undefined {
    const [, start, parameter, end] = SETTER.exec(line) ?? [];
    const comma = (this.options.trailingComma ?? "all") === "all" ? "," : "";
    return start && end ? [start, INDENT + parameter + comma, end] : undefined;
  }

  #class(line: string): string[] | undefined {
    const [, start, types = "", end] = CLASS.exec(line) ?? [];
    return start && end
      ? [
          start,
          ...types
            .replace(", ", ",\n")
            .split("\n")
            .map((type) => INDENT + type),
          end,
        ]
      : undefined;
  }

  #behavior(line: string): string[] | undefined {
    const [, start, module, key] = VALUE.exec(line) ?? [];
    if (!start) return undefined;
    const opening = `${start}(${module})[`;
    return this.#fits(opening) ? [opening, INDENT + key, "];"] : [`${start}(`, INDENT + module, `)[${key}];`];
  }

  #import(line: string): string[] | undefined {
    const [, start, names, end] = IMPORT.exec(line) ?? [];
    if (!names || this.#fits(line)) return names ? [line] : undefined;
    const items = names.split(", ").map((name, index, all) => INDENT + name + this.#commaAfter(index, all));
    return items.length > 1 ? [`${start}{`, ...items, `}${end}`] : undefined;
  }

  #decorator(line: string): string[] | undefined {
    const [, start = "", object] = DECORATOR.exec(line) ?? [];
    return object ? this.#value(start, object, ")", "") : undefined;
  }

  /** On one line if that fits, and else with each item on a line of its own. */
  #value(before: string, value: string, after: string, indent: string): string[] {
    const line = indent + before + value + after;
    if (this.#fits(line) || !/^[[{]/.test(value)) return [line];
    const items = [...value.slice(1, -1).matchAll(ITEM)].flatMap(([, key = "", item = ""], index, all) =>
      this.#value(key, item, this.#commaAfter(index, all), indent + INDENT),
    );
    return [indent + before + value[0], ...items, indent + value.at(-1) + after];
  }

  #commaAfter(index: number, items: readonly unknown[]): string {
    return index < items.length - 1 || this.options.trailingComma !== "none" ? "," : "";
  }

  #fits(line: string): boolean {
    return line.length <= (this.options.printWidth ?? 80);
  }

  #quoted(text: string): string {
    return this.options.singleQuote ? text.replaceAll('"', "'") : text;
  }
}
