import "@shoelace-style/shoelace/dist/themes/light.css";
import { lazy, Listen, PolymerElement, PolymerRegister } from "wrapsmith/polymer";
import { PaperButton } from "../out/paper-button.js";
import { PaperSpinnerLite } from "../out/paper-spinner-lite.js";
import template from "./budget-app.html?raw";
import { ExpenseForm } from "./expense-form.js";
import { ExpenseList } from "./expense-list.js";
import type { Expense } from "./expenses.js";
import "./theme.css";

const report = lazy(() => import("./report-page.js"));

@PolymerRegister("budget-app", { template, uses: [ExpenseForm, ExpenseList, PaperButton, PaperSpinnerLite] })
export class BudgetApp extends PolymerElement {
  page: "expenses" | "loading" | "report" | "failure" = "expenses";
  expenses: Expense[] = [
    { title: "Night train to Vienna", category: "Travel", cents: 12900, paid: true },
    { title: "Guest house, three nights", category: "Lodging", cents: 28500, paid: false },
    { title: "Market lunch", category: "Food", cents: 2350, paid: true },
    { title: "Opera, standing room", category: "Outings", cents: 3600, paid: false },
  ];

  @Listen("form.expense-entered") add({ detail }: CustomEvent<Expense>): void {
    this.push("expenses", detail);
  }

  showExpenses(): void {
    this.page = "expenses";
  }

  async showReport(): Promise<void> {
    this.page = report.loaded ? "report" : "loading";
    const outcome = await report.load().then(
      () => "report" as const,
      () => "failure" as const,
    );
    // The user may have gone back in the meantime.
    if (this.page === "loading") this.page = outcome;
  }

  isOn(page: string, name: string): boolean {
    return page === name;
  }

  isAway(page: string, name: string): boolean {
    return page !== name;
  }
}
