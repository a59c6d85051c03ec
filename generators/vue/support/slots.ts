import { cloneVNode, Comment, Fragment, h, isVNode, Static, Text, type Slots, type VNodeChild } from "vue";

/** Text can't name a slot, so it gets an element that has no box of its own. */
function wrap(child: VNodeChild, slot: string): VNodeChild {
  return h("span", { slot, style: "display: contents" }, [child]);
}

function assign(child: VNodeChild, slot: string): VNodeChild {
  if (Array.isArray(child)) return child.map((each) => assign(each, slot));
  if (!isVNode(child)) return typeof child === "string" || typeof child === "number" ? wrap(child, slot) : child;
  if (child.type === Comment) return child;
  if (child.type === Text || child.type === Static) return wrap(child, slot);
  if (child.type !== Fragment) return cloneVNode(child, { slot }, true);
  const children = (child.children as VNodeChild[]).map((each) => assign(each, slot));
  return h(Fragment, child.key === null ? null : { key: child.key }, children);
}

/** The content of Vue's slots, as children that go to the element's slots of the same names. */
export function slottedChildren(slots: Slots): VNodeChild[] {
  return Object.entries(slots).flatMap(([name, render]) => {
    if (typeof render !== "function") return [];
    const content = render();
    return h(Fragment, { key: name }, name === "default" ? content : content.map((child) => assign(child, name)));
  });
}
