import { Listen, PolymerElement, PolymerRegister } from "wrapsmith/polymer";
import { PaperButton } from "../out/paper-button.js";
import { PaperInput } from "../out/paper-input.js";
import { SlOption } from "../out/sl-option.js";
import { SlSelect } from "../out/sl-select.js";
import { CATEGORIES, type Expense } from "./expenses.js";

@PolymerRegister("expense-form", {
  template: `
    <style>
      div { display: flex; flex-wrap: wrap; align-items: end; gap: 4px 20px; padding: 6px 24px 18px; }
      #title { flex: 1 1 180px; }
      #amount { width: 90px; }
      sl-select { width: 135px; margin-bottom: 6px; }
      sl-select::part(form-control-label) { position: absolute; clip-path: inset(50%); }
      paper-button { height: 40px; margin: 0 0 6px; border-radius: 6px; background: var(--primary-color); color: white; }
      @media (width < 520px) { sl-select { flex: 1 1 135px; } }
      paper-button[disabled] { background: var(--line); color: var(--muted); }
    </style>
    <div>
      <paper-input id="title" label="What for?" value="{{description}}"></paper-input>
      <paper-input id="amount" label="Amount" type="number" min="0" step="0.01" value="{{amount}}"></paper-input>
      <sl-select label="Category" value="{{category}}">
        <template is="dom-repeat" items="[[categories]]"><sl-option value="[[item]]">[[item]]</sl-option></template>
      </sl-select>
      <paper-button disabled="[[!isComplete]]" on-click="submit">Add</paper-button>
    </div>`,
  uses: [PaperButton, PaperInput, SlOption, SlSelect],
})
export class ExpenseForm extends PolymerElement<{ "expense-entered": Expense }> {
  declare readonly $: { title: PaperInput };
  categories = CATEGORIES;
  description = "";
  amount = "";
  category: Expense["category"] = "Food";

  get cents(): number {
    return Math.round(Number(this.amount) * 100);
  }

  get isComplete(): boolean {
    return this.description.trim() !== "" && this.cents > 0;
  }

  submit(): void {
    if (!this.isComplete) return;
    const { description, category, cents } = this;
    this.fire("expense-entered", { title: description.trim(), category, cents, paid: false });
    this.description = this.amount = "";
    this.$.title.focus();
  }

  @Listen("title.keydown")
  @Listen("amount.keydown")
  submitOnEnter({ key }: KeyboardEvent): void {
    if (key === "Enter") this.submit();
  }
}
