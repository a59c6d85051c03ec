const KEY = "wrapsmith-catalog-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

/** The system's theme, until the visitor chooses one. It sends "change". */
class Theme extends EventTarget {
  #choice: string | null = null;

  constructor() {
    super();
    // A browser may deny a page its storage.
    try {
      this.#choice = localStorage.getItem(KEY);
    } catch {
      this.#choice = null;
    }
    system.addEventListener("change", () => this.#apply());
    this.#apply();
  }

  get isDark(): boolean {
    return this.#choice ? this.#choice === "dark" : system.matches;
  }

  toggle(): void {
    this.#choice = this.isDark ? "light" : "dark";
    this.#apply();
    localStorage.setItem(KEY, this.#choice);
  }

  #apply(): void {
    document.documentElement.style.colorScheme = this.isDark ? "dark" : "light";
    this.dispatchEvent(new Event("change"));
  }
}

export const theme: EventTarget & { readonly isDark: boolean; toggle(): void } = new Theme();
