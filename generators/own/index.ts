import { fileStem } from "../../src/model/file-names.ts";
import type { ElementApi } from "../../src/model/library.ts";
import { specifierOf } from "../shared/module-scope.ts";
import { eventMapName, wrapperModule } from "../shared/wrapper-names.ts";
import type { PlannedFile, Target, TargetContext } from "../target.ts";
import type { ElementTemplateData, LibraryTemplateData, TemplateElement } from "./data.ts";

const PLACEHOLDER = /\[(tag|class)\]/g;

function templateElement(element: ElementApi, context: TargetContext, file: string): TemplateElement {
  return {
    ...element,
    properties: element.properties.filter(({ privacy }) => privacy === "public"),
    fileName: fileStem(element.tag),
    wrapper: specifierOf(context, file, wrapperModule(element)),
    ...(element.events.length && { eventMap: eventMapName(context.library, element) }),
    package: context.componentOf(element),
  };
}

function filesOf(template: string, context: TargetContext): PlannedFile[] {
  const { library, packageName } = context;
  const elements = library.elements.map((element) => templateElement(element, context, template));
  const shared: LibraryTemplateData = {
    elements,
    behaviors: library.behaviors,
    components: library.components,
    packageName,
  };
  if (!template.match(PLACEHOLDER)) return [{ path: template, from: library.components, template, data: shared }];
  return elements.map((element) => {
    const data: ElementTemplateData = { ...shared, element };
    const path = template.replace(PLACEHOLDER, (_, key) => (key === "tag" ? element.fileName : element.className));
    return { path, from: [element.package], template, data };
  });
}

/** A user's folder of templates. Each gives the file of its own name; one whose name starts with "_" is a partial. */
export function ownTarget(name: string, templates: readonly string[]): Target {
  const rendered = templates.filter((template) => !/(^|\/)_[^/]*$/.test(template));
  return { name, files: (context) => rendered.flatMap((template) => filesOf(template, context)) };
}
