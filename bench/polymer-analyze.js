// polymer-analyzer has no command. This does what `polymer analyze FILE...` does, without loading polymer-cli.
import polymer from "polymer-analyzer";

const { Analyzer, FsUrlLoader, PackageUrlResolver, generateAnalysis } = polymer;
const urlResolver = new PackageUrlResolver({ packageDir: process.cwd(), componentDir: "node_modules" });
const analyzer = new Analyzer({ urlLoader: new FsUrlLoader(process.cwd()), urlResolver, moduleResolution: "node" });
const analysis = await analyzer.analyze(process.argv.slice(2));
// By default, it leaves out all that lies in node_modules.
const installed = { getFeatures: (query) => analysis.getFeatures({ ...query, externalPackages: true }) };
console.log(JSON.stringify(generateAnalysis(installed, urlResolver, ({ kinds }) => kinds.has("element"))));
