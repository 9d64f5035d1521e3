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
  const image = make("img", { src, alt: caption });
  const frame = make("div", { className: "drawing" }, image);
  const whole = make("figure", {}, frame, make("figcaption", {}, caption));
  // A drawing shrinks to fit while its text can still be read. A wider one scrolls.
  const width = Number(/ width="(\d+)"/.exec(svg)?.[1]);
  whole.style.width = `${width}px`;
  image.style.minWidth = `${0.65 * width}px`;
  return whole;
}

/** A button that copies a text, and then says so for a moment. */
export function copyButton(label: string, text: () => string): HTMLButtonElement {
  const button = make("button", { className: "copy" }, label);
  const report = (result: string) => {
    button.textContent = result;
    window.setTimeout(() => (button.textContent = label), 1500);
  };
  const copy = async () => navigator.clipboard.writeText(text());
  button.onclick = () => {
    copy().then(
      () => {
        report("Copied");
      },
      () => {
        // A browser offers no clipboard to a page that comes from a plain http address.
        window.prompt("Copy this text:", text());
      },
    );
  };
  return button;
}

/** Options for a list, under the headings of their groups. */
export function grouped(entries: { group: string; option: HTMLOptionElement }[]): HTMLElement[] {
  return [...new Set(entries.map(({ group }) => group))].flatMap((label): HTMLElement[] => {
    const options = entries.filter(({ group }) => group === label).map(({ option }) => option);
    return label ? [make("optgroup", { label }, ...options)] : options;
  });
}
