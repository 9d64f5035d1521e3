// Small helpers for the document. Text only ever goes in as text.

import type { Drawing } from "./protocol";

type Tags = HTMLElementTagNameMap;

export function make<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function find<Tag extends keyof Tags>(tag: Tag, id: string): Tags[Tag] {
  const element = document.querySelector<Tags[Tag]>(`${tag}#${id}`);
  if (!element) throw new Error(`the page lacks ${tag}#${id}`);
  return element;
}

/** As an image, a drawing can run no script and style nothing else. */
export function figure({ caption, svg }: Drawing): HTMLElement {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const frame = make("div", { className: "scroll" }, make("img", { src, alt: "Circuit diagram" }));
  return make("figure", {}, frame, make("figcaption", {}, caption));
}
