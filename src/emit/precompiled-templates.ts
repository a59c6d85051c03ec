export const COMPILE_OPTIONS = { noEscape: true, preventIndent: true };

/** The built-in templates as code, by their text. The build fills this in (scripts/build/templates.mjs). */
export const PRECOMPILED: ReadonlyMap<string, TemplateSpecification> = new Map([]);
