import { type PathChange, PolymerElement, PolymerRegister, Property, type RepeatEvent } from "wrapsmith/polymer";
import { PaperButton } from "../out/paper-button.js";
import { PaperCheckbox } from "../out/paper-checkbox.js";
import { PaperDialog } from "../out/paper-dialog.js";
import { SlSwitch } from "../out/sl-switch.js";
import { SlTag } from "../out/sl-tag.js";
import template from "./expense-list.html?raw";
import { type Expense, formatMoney, sum } from "./expenses.js";

@PolymerRegister("expense-list", { template, uses: [PaperButton, PaperCheckbox, PaperDialog, SlSwitch, SlTag] })
export class ExpenseList extends PolymerElement {
  declare readonly $: { dialog: PaperDialog };
  @Property({ notify: true }) expenses: Expense[] = [];
  @Property({ computed: "addUp(expenses.*, unpaidOnly)" }) readonly total: number = 0;
  unpaidOnly = false;
  toRemove: Expense | null = null;
  money = formatMoney;

  addUp({ base }: PathChange<Expense[]>, unpaidOnly: boolean): number {
    return sum(base.filter(this.filterFor(unpaidOnly)));
  }

  filterFor(unpaidOnly: boolean): (expense: Expense) => boolean {
    return ({ paid }) => !(unpaidOnly && paid);
  }

  colorOf(category: Expense["category"]): SlTag["variant"] {
    return ({ Travel: "primary", Lodging: "warning", Food: "success", Outings: "danger" } as const)[category];
  }

  askToRemove({ model }: RepeatEvent<Expense>): void {
    this.toRemove = model.item;
    this.$.dialog.open();
  }

  confirmRemoval(): void {
    const index = this.expenses.findIndex((expense) => expense === this.toRemove);
    if (index >= 0) this.splice("expenses", index, 1);
  }
}
