// A word as a row of labelled symbols, in which the message and the parity are told apart.

import { make } from "../dom";
import type { Code, Example } from "./protocol";
import { typeset } from "./text";

export const unitOf = (code: Code) => (code.m === 1 ? "bit" : "symbol");

/** Puts each cell under its power of x, and groups the cells by the part of the word they are in. */
export function word({ code, message }: Example, cells: HTMLElement[]): HTMLElement {
  const places = cells.map((cell, at) => {
    const label = at < code.n ? typeset(`x^${code.n - 1 - at}`) : ["\u00a0"];
    return make("div", { className: "place" }, make("small", {}, ...label), cell);
  });
  const part = (className: string, caption: string, own: HTMLElement[]) =>
    own.length === 0
      ? []
      : [make("div", { className }, make("div", {}, ...own), make("small", {}, caption))];
  return make(
    "div",
    { className: "word" },
    ...part("message", "message", places.slice(0, message.length)),
    ...part("parity", "parity", places.slice(message.length, code.n)),
    ...part("parity", "added", places.slice(code.n)),
  );
}

export function cell(value: number | undefined, className = ""): HTMLElement {
  return make("span", { className: `symbol ${className}` }, String(value ?? ""));
}

/** Controls that flip each bit, or set each symbol. `set` gets no value for a flip. */
export function controls(
  code: Code,
  name: string,
  values: number[],
  set: (at: number, value?: number) => void,
): HTMLElement[] {
  return values.map((value, at) => {
    const place = at < code.n ? `at x to the ${code.n - 1 - at}` : "that is added";
    const common = { id: `lesson-${name}-${at}`, className: "symbol" };
    const ariaLabel = `${name} ${unitOf(code)} ${place}`;
    if (code.m === 1) {
      const onclick = () => {
        set(at);
      };
      const properties = { ...common, ariaLabel: `${ariaLabel}: ${value}`, onclick };
      return make("button", properties, String(value));
    }
    const options = Array.from({ length: 2 ** code.m }, (_, own) => new Option(String(own)));
    const list = make("select", { ...common, ariaLabel }, ...options);
    list.selectedIndex = value;
    list.onchange = () => {
      set(at, list.selectedIndex);
    };
    return list;
  });
}

/** What can become of a symbol in the decoder, by the class that marks it. */
export const FATES = {
  corrected: "corrected",
  miscorrected: "wrongly “corrected”",
  wrong: "still wrong",
};

export function fate({ sent, received, decoded }: Example, at: number): keyof typeof FATES | "" {
  const result = (decoded ?? received)[at];
  if (result === received[at]) return result === sent[at] ? "" : "wrong";
  return result === sent[at] ? "corrected" : "miscorrected";
}

/** The word that leaves the decoder, with a legend for its marks. */
export function decodedWord(example: Example): HTMLElement[] {
  const values = example.decoded ?? example.received;
  const fates = values.map((_, at) => fate(example, at));
  const legend = Object.entries(FATES)
    .filter(([mark]) => fates.some((own) => own === mark))
    .map(([mark, words]) => make("span", {}, cell(undefined, mark), words));
  const cells = values.map((value, at) => cell(value, fates[at]));
  return [word(example, cells), make("div", { className: "legend" }, ...legend)];
}
