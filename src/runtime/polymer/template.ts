import { DomModule } from "@polymer/polymer/lib/elements/dom-module.js";

/** Takes bare markup, a lone `<template>`, or an HTML file with the tag's `<dom-module>`. */
export function toTemplate(tag: string, source: string | HTMLTemplateElement): HTMLTemplateElement {
  if (source instanceof HTMLTemplateElement) return source;
  if (typeof source !== "string") {
    throw new TypeError(
      `<${tag}>: template is neither a string nor a <template>. Import an HTML file as text ("./${tag}.html?raw" in Vite).`,
    );
  }
  const file = document.createElement("template");
  file.innerHTML = source;
  const modules = [...file.content.querySelectorAll("dom-module")];
  if (modules.length > 0) return fromModules(tag, modules);
  const { children, textContent } = file.content;
  const [first] = children;
  const isWrapped = first instanceof HTMLTemplateElement && children.length === 1 && !textContent?.trim();
  return isWrapped && !first.hasAttribute("is") ? first : file;
}

function fromModules(tag: string, modules: readonly Element[]): HTMLTemplateElement {
  const own = modules.length === 1 ? modules[0] : modules.find(({ id }) => id === tag);
  const template = own?.querySelector("template");
  if (!own || !template) {
    throw new Error(`<${tag}>: its HTML has no <dom-module id="${tag}"> with a <template>. Add one, or fix the id.`);
  }
  // The others are there for `<style include>`. Upgrading one registers it.
  for (const other of modules) {
    if (other !== own && !DomModule.import(other.id)) document.importNode(other, true);
  }
  // Polymer 1 had styles beside the template.
  template.content.prepend(...own.querySelectorAll(":scope > style"));
  return template;
}
