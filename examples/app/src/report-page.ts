import { PolymerElement, PolymerRegister } from "wrapsmith/polymer";
import { PaperProgress } from "../out/paper-progress.js";
import { CATEGORIES, type Expense, formatMoney, sum } from "./expenses.js";

@PolymerRegister("report-page", {
  template: `
    <style>
      section { padding: 20px 24px 28px; }
      h2 { margin: 0; font-size: 18px; }
      p { display: flex; justify-content: space-between; margin: 20px 0 6px; }
      paper-progress {
        width: 100%;
        border-radius: 5px;
        --paper-progress-height: 10px;
        --paper-progress-active-color: var(--primary-color);
        --paper-progress-container-color: var(--line);
      }
    </style>
    <section>
      <h2>Where the money goes</h2>
      <template is="dom-repeat" items="[[shares]]">
        <p>[[item.category]] <strong>[[item.amount]]</strong></p>
        <paper-progress value="[[item.percent]]" aria-label$="[[item.category]]"></paper-progress>
      </template>
    </section>`,
  uses: [PaperProgress],
})
export class ReportPage extends PolymerElement {
  expenses: Expense[] = [];

  get shares(): { category: string; amount: string; percent: number }[] {
    const total = sum(this.expenses) || 1;
    return CATEGORIES.map((category) => {
      const cents = sum(this.expenses.filter((expense) => expense.category === category));
      return { category, amount: formatMoney(cents), percent: (100 * cents) / total };
    });
  }
}
