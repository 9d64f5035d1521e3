// The lesson's prose, and the tiles that show values beside it.

import { make } from "../dom";
import type { Panel, Tile, Verdict } from "./protocol";

/** Raises each number that follows `^`, and lowers each number that follows `_`. */
export function typeset(text: string): (Node | string)[] {
  return text.split(/([\^_]\d+)/).map((part, at) => {
    if (at % 2 === 0) return part;
    return make(part.startsWith("^") ? "sup" : "sub", {}, part.slice(1));
  });
}

export function paragraph(text: string, className = ""): HTMLElement {
  return make("p", { className }, ...typeset(text));
}

export function chapter(name: string, title: string, ...children: Node[]): HTMLElement {
  return make("section", { id: `lesson-${name}` }, make("h3", {}, title), ...children);
}

export function labelled(label: string, ...children: Node[]): HTMLElement {
  return make(
    "div",
    { className: "labelled" },
    make("h4", {}, label),
    make("div", {}, ...children),
  );
}

/** The button that clears the channel's errors, beside what they lead to. */
export function verdictRow({ outcome, text }: Verdict, onclick: () => void): HTMLElement {
  return make(
    "div",
    { className: "row" },
    make("button", { id: "lesson-clear", onclick }, "Clear the errors"),
    make("p", { id: "lesson-verdict", className: `verdict ${outcome}` }, text),
  );
}

export function tiles(all: Tile[]): HTMLElement {
  const tile = ({ label, value, note, marked }: Tile) =>
    make(
      "li",
      { className: marked ? "marked" : "" },
      make("small", {}, ...typeset(label)),
      make("b", {}, ...typeset(value)),
      make("small", {}, ...typeset(note)),
    );
  return make("ul", { className: "tiles" }, ...all.map(tile));
}

export function panel({ title, text, tiles: values }: Panel): HTMLElement {
  return make("div", { className: "panel" }, make("h4", {}, title), paragraph(text), tiles(values));
}

/** A box that scrolls on its own, also from the keyboard. */
export function scroller(label: string, content: Element): HTMLElement {
  const properties = { className: "scroller", tabIndex: 0, role: "group", ariaLabel: label };
  return make("div", properties, content);
}

/** Brings a row to the middle of its box, and leaves the page where it is. */
export function reveal(box: HTMLElement, row: Element | undefined): void {
  if (!row) return;
  const [outer, inner] = [box.getBoundingClientRect(), row.getBoundingClientRect()];
  box.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
}
