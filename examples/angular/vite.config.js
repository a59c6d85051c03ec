import linker from "@angular/compiler-cli/linker/babel";
import { transformAsync } from "@babel/core";

// Angular's own packages are published half compiled. Its CLI finishes them with this same linker.
const link = {
  name: "angular-linker",
  async transform(code, filename) {
    if (!code.includes("ɵɵngDeclare") || !filename.includes("/@angular/")) return;
    const options = { filename, plugins: [linker], configFile: false, babelrc: false, compact: false };
    return { code: (await transformAsync(code, { ...options, inputSourceMap: false })).code, map: null };
  },
};

export default { plugins: [link], define: { ngDevMode: false, ngJitMode: false } };
