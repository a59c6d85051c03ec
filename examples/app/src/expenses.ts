export const CATEGORIES = ["Travel", "Lodging", "Food", "Outings"] as const;

export interface Expense {
  title: string;
  category: (typeof CATEGORIES)[number];
  cents: number;
  paid: boolean;
}

const EUROS = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });

export function formatMoney(cents: number): string {
  return EUROS.format(cents / 100);
}

export function sum(expenses: readonly Expense[]): number {
  return expenses.reduce((total, { cents }) => total + cents, 0);
}
