/**
 * How a user works a control. A step is `click` (near the control's start), `click SELECTOR`, `type TEXT` (into its
 * field) or `press KEY`. In markup, `$` stands for the control's tag, and the control has the id "c".
 */
export interface Recipe {
  readonly steps: readonly string[];
  readonly markup?: string;
  /** What the model is given in the end. By default, it is what the control held at the start. */
  readonly then?: unknown;
}

const control = (attributes: string, content = "") => `<$ id="c" ${attributes}>${content}</$>`;

/** Two choices, "One" and "Two", whose values are "a" and "b". */
const two = (tag: string, attributes = (value: string, _label: string) => `value="${value}"`) =>
  `<${tag} ${attributes("a", "One")}>One</${tag}><${tag} ${attributes("b", "Two")}>Two</${tag}>`;

const TWO = "click text=Two";

const text = (typed = "abc", then: unknown = "xyz", markup?: string): Recipe => ({
  steps: [`type ${typed}`],
  then,
  markup,
});
const toggle = (attributes = "", content = "Label"): Recipe => ({
  steps: ["click"],
  markup: control(attributes, content),
});
const keys = (markup: string, ...names: string[]): Recipe => ({ markup, steps: names.map((name) => `press ${name}`) });
const slider = (attributes = 'min="0" max="10" step="1" value="5"') => keys(control(attributes), "Tab", "ArrowRight");
const choose = (content: string, attributes = "", then: unknown = "a"): Recipe => ({
  markup: control(attributes, content),
  steps: [TWO],
  then,
});
const pick = (content: string, attributes = "", then: unknown = "a"): Recipe => ({
  ...choose(content, attributes, then),
  steps: ["click", TWO],
});

const named = (value: string) => `name="${value}"`;
const lionChoices = (tag: string) => two(tag, (value, label) => `data-choice="${value}" label="${label}"`);
const LION_SELECT = '<select slot="input"><option value="a">One</option><option value="b">Two</option></select>';
const carbonDate = (prefix: string) =>
  control(
    'date-format="m/d/Y"',
    `<${prefix}date-picker-input kind="single" label-text="Day"></${prefix}date-picker-input>`,
  );

/** By a pattern for "tag property". The first that matches counts. */
export const RECIPES: Record<string, Recipe> = {
  "(paper-(input|textarea)|iron-autogrow-textarea) value": text(),
  "paper-(checkbox|radio-button|toggle-button) checked": toggle(),
  "paper-dropdown-menu(-light)? value": pick(
    `<paper-listbox slot="dropdown-content">${two("paper-item")}</paper-listbox>`,
    'label="Pick" no-animations',
    "One",
  ),
  "paper-listbox selected": choose(two("paper-item"), "", 0),
  "paper-radio-group selected": choose(two("paper-radio-button", named)),
  "paper-slider value": slider(),

  "sl-(input|textarea) value": text(),
  "sl-(checkbox|switch) checked": toggle(),
  "sl-color-picker value": text("#ff0000", "#00ff00", control("inline")),
  "sl-radio-group value": choose(two("sl-radio")),
  "sl-(range|rating) value": slider('value="2"'),
  "sl-select value": pick(two("sl-option")),

  "md-\\w+-text-field value": text(),
  "md-(checkbox|radio) checked|md-switch selected": toggle("", ""),
  "md-gb-icon-button selected": toggle('type="toggle"', "+"),
  "md-.*icon-button selected": toggle("toggle", "+"),
  "md-\\w+-select value": pick(two("md-select-option"), "quick"),
  "md-slider value": slider(),
  "md-slider valueStart": slider('range value-start="20" value-end="60"'),
  "md-slider valueEnd": keys(control('range value-start="20" value-end="60"'), "Tab", "Tab", "ArrowRight"),

  "vaadin-(text-field|grid-filter) value": text(),
  "vaadin-checkbox checked": toggle('label="Label"', ""),
  "vaadin-combo-box value": text("abc", "xyz", control("allow-custom-value")),
  "vaadin-date-picker value": text("1/2/2020", "2021-03-04", control("auto-open-disabled")),
  "vaadin-select value": pick("", `items='[{"label":"One","value":"a"},{"label":"Two","value":"b"}]'`),
  "vaadin-select-list-box selected": choose(two("vaadin-select-item"), "", 0),

  "ion-(input|textarea|searchbar) value": text(),
  "ion-input-otp value": {
    steps: ["click input", "press 1", "press 2", "press 3", "press 4", "press Tab"],
    then: "5678",
  },
  "ion-(checkbox|toggle) checked": toggle(),
  "ion-datetime value": {
    markup: control('presentation="date" value="2020-01-10"'),
    steps: ['click [data-month="1"][data-day="15"]'],
  },
  "ion-picker-column value": {
    markup: `<ion-picker>${control('value="a"', two("ion-picker-column-option"))}</ion-picker>`,
    steps: ["press Tab", "press ArrowDown"],
  },
  "ion-radio-group value": choose(two("ion-radio")),
  "ion-range value": slider(),
  "ion-segment value": { ...choose(two("ion-segment-button")), steps: ["click ion-segment-button[value=b]"] },
  "ion-select value": {
    ...pick(two("ion-select-option"), 'interface="popover" label="Pick"'),
    steps: ["click", "click ion-radio >> text=Two"],
  },

  "fast-(text-field|text-area|search) value": text(),
  "fast-number-field value": text("12", "34"),
  "fast-(checkbox|radio|switch) checked": toggle(),
  "fast-menu-item checked": toggle('role="menuitemcheckbox"'),
  "fast-combobox value": pick(two("fast-option"), "", "One"),
  "fast-select value": pick(two("fast-option")),
  "fast-radio-group value": choose(two("fast-radio")),
  "fast-slider value": slider(),

  "auto-complete value": {
    markup: control('src="choices.html" for="list"', '<input><ul id="list"></ul>'),
    steps: ["click input", "press T", TWO],
    then: "a",
  },

  "cds-.*(text-input|password-input|textarea|date-picker-input) value": text(),
  "cds-table-toolbar-search value": text("abc", "xyz", control("persistent")),
  "cds-.*search value": text(),
  "cds-.*time-picker value": text("11:30", "10:15"),
  "cds-.*(number|slider)-input value": text("12", "34", control('min="0" max="100"')),
  "cds-edit-in-place value": { markup: control('value="old"'), steps: ["click input", "press A", "press Enter"] },
  "cds-.*checkbox checked": toggle(),
  "cds-toggle checked": { markup: control('label-a="On" label-b="Off"'), steps: ["press Tab", "press Space"] },
  "cds-radio-button checked": toggle('name="n" value="a" label-text="Label"', ""),
  "cds-(selectable|operational)-tag selected": toggle('text="Label"', ""),
  "cds-(selectable|radio)-tile selected": toggle(),
  "cds-menu-item-selectable selected": {
    markup: `<cds-menu open x="20" y="60">${control('label="Label"')}</cds-menu>`,
    steps: ["click cds-menu-item"],
  },
  "cds-add-select-row selected": { markup: control('item-id="a" title="One" value="a"'), steps: ["click label"] },
  "cds-.*combo-box value": pick(two("cds-combo-box-item")),
  "cds-.*dropdown value": pick(two("cds-dropdown-item")),
  "cds-.*multi-select value": pick(two("cds-multi-select-item")),
  "cds-.*select value": { ...keys(control("", two("cds-select-item")), "Tab", "End"), then: "a" },
  "cds-.*radio-button-group value": {
    ...choose(
      two("cds-radio-button", (value, label) => `value="${value}" label-text="${label}"`),
      'name="n"',
    ),
    steps: ["click cds-radio-button[value=b] label"],
  },
  "cds-content-switcher value": choose(two("cds-content-switcher-item")),
  "cds-.*slider value": slider(),
  "cds-preview-date-picker value": {
    // Its module doesn't import the calendar that it renders, and naming the tag here does.
    markup: `${carbonDate("cds-preview-")}<!-- <cds-preview-date-picker-calendar> -->`,
    steps: ["click input", "click text=/^\\s*15\\s*$/"],
    then: "2021-03-04",
  },
  "cds-.*date-picker value": {
    markup: carbonDate("cds-"),
    steps: ["click input", "click text=/^15$/"],
    then: "2021-03-04",
  },

  "kor-(input|textarea) value": { steps: ["click", "type abc"], then: "xyz" },
  "kor-slider value": text("7", 3, control('min="0" max="10" value="5" label="Label" input')),

  "lion-(input|textarea|input-email|input-iban|input-tel|input-tel-dropdown) value": text(),
  "lion-(input|textarea) modelValue": text(),
  "lion-input-email modelValue": text("a@example.com", "b@example.com"),
  "lion-input-iban modelValue": text("NL20INGB0001234567", "NL17INGB0002822608"),
  "lion-input-tel(-dropdown)? modelValue": { ...text("+31612345678", "+31687654321") },
  "lion-input-stepper value": text("12", "34"),
  // It rewrites "12" as "12.00" on blur, and sends no event for that.
  "lion-input-amount(-dropdown)? value": text("12.00", "34"),
  "lion-input-(amount|stepper) modelValue": text("12", 34),
  "lion-input-amount-dropdown modelValue": text("12", { amount: 34, currency: "EUR" }),
  "lion-input-date(picker)? value": text("01/02/2020", "03/04/2021"),
  "lion-input-date(picker)? modelValue": text("01/02/2020", new Date(2021, 2, 4)),
  "lion-input-range (modelV|v)alue": slider('min="0" max="10" step="1" data-start="5"'),
  "lion-input-file (modelV|v)alue": { steps: ["upload"] },
  "lion-field (modelV|v)alue": text("abc", "xyz", control("", '<input slot="input">')),
  "lion-select (modelV|v)alue": { ...keys(control("", LION_SELECT), "Tab", "End"), then: "a" },
  "lion-(checkbox|checkbox-indeterminate|radio) (checked|modelValue)": {
    markup: control('label="Label"'),
    steps: ["click input"],
  },
  "lion-switch (checked|modelValue)|lion-switch-button checked": keys(control('label="Label"'), "Tab", "Space"),
  "lion-option (checked|modelValue)": {
    markup: `<lion-listbox>${control('data-choice="a"', "Two")}</lion-listbox>`,
    steps: [TWO],
  },
  "lion-checkbox-group modelValue": choose(lionChoices("lion-checkbox"), 'name="n[]"', ["a"]),
  "lion-radio-group modelValue": choose(lionChoices("lion-radio"), 'name="n"'),
  "lion-listbox modelValue": choose(lionChoices("lion-option")),
  "lion-select-rich modelValue": pick(lionChoices("lion-option")),
  "lion-combobox modelValue": { ...pick(lionChoices("lion-option"), "show-all-on-empty"), steps: ["click input", TWO] },
  "lion-combobox value": text("abc", "xyz", control("", lionChoices("lion-option"))),
  "lion-fieldset modelValue": text("abc", { n: "xyz" }, control("", '<lion-input name="n"></lion-input>')),
  "lion-form modelValue": text("abc", { n: "xyz" }, control("", '<form><lion-input name="n"></lion-input></form>')),

  "wired-(input|search-input|textarea) value": text(),
  "wired-(checkbox|radio|toggle) checked": toggle(),
  "wired-slider value": slider(),
  "wired-calendar (selected|value)": {
    markup: control('selected="Jan 10, 2020"'),
    steps: ["click text=/^\\s*15\\s*$/"],
  },
  "wired-combo (selected|value)": { markup: control('selected="a"', two("wired-item")), steps: ["click", TWO] },
  "wired-listbox (selected|value)": { markup: control('selected="a"', two("wired-item")), steps: [TWO] },
  "wired-radio-group selected": choose(two("wired-radio", named)),
};

/** It reports what was typed in the event's detail, and leaves `value` for the app to set. docs/events.md has this limit. */
export const NEVER_UPDATED = ["cds-edit-in-place value"];

/** These have a change event, and are no form controls: a user enters nothing into them. */
export const NOT_ENTERED = [
  "(paper-progress|kor-progress-bar) value",
  // What a checkbox submits, which only the app sets.
  "(paper-(checkbox|radio-button|toggle-button)|vaadin-checkbox) value",
  // The base class of two controls, which is no use on its own.
  "lion-field-with-select modelValue",
  // Navigation.
  "(iron-pages|iron-selector|paper-tabs|vaadin-tabs|fast-tree-item) selected",
  "(ion-accordion-group|cds-tabs) value",
];
