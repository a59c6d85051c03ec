import { entryPoint, lazy } from "wrapsmith/polymer";

const shell = lazy(() => import("./budget-app.js"));

entryPoint(async () => {
  const splash = document.querySelector("#splash")!;
  try {
    const { BudgetApp } = await shell.load();
    splash.replaceWith(BudgetApp.create());
  } catch (error) {
    splash.querySelector("p")!.textContent = `The app could not be loaded. ${error}`;
  }
});
