// The message and the coded bits as rows of cells, with a group of cells for each step.

import { make } from "../../dom";
import { cell } from "../word";
import { type Arrival, type Trellis, UNSENT } from "./protocol";

/** Sets the entry `at` of the message or of the errors. With no value, it flips a bit. */
export type Setter = (at: number, value?: number) => void;

/** Puts each group under the number of its step, and sets the tail's groups apart. */
function strip({ message }: Trellis, groups: HTMLElement[][], caption: string): HTMLElement {
  const steps = groups.map((cells, at) =>
    make(
      "div",
      {},
      make("small", {}, String(at + 1)),
      make("div", { className: "group" }, ...cells),
    ),
  );
  const part = (className: string, text: string, own: HTMLElement[]) =>
    own.length === 0
      ? []
      : [make("div", { className }, make("div", {}, ...own), make("small", {}, text))];
  return make(
    "div",
    { className: groups.some(({ length }) => length > 1) ? "word grouped" : "word" },
    ...part("message", caption, steps.slice(0, message.length)),
    ...part("parity", "tail", steps.slice(message.length)),
  );
}

function flipper(name: string, at: number, bit: number, set: Setter): HTMLElement {
  const onclick = () => {
    set(at);
  };
  const properties = { id: `lesson-${name}-${at}`, ariaLabel: `${name} bit ${at + 1}: ${bit}` };
  return make("button", { ...properties, className: "symbol", onclick }, String(bit));
}

/** A list of all soft values. The error counts the levels from the sure value of the bit `sent`. */
function chooser({ place, value }: Arrival, sent: number, most: number, set: Setter): HTMLElement {
  const values = Array.from({ length: 2 * most + 1 }, (_, at) => most - at);
  const options = values.map((own) => new Option(own > 0 ? `+${own}` : String(own)));
  const properties = { id: `lesson-received-${place}`, ariaLabel: `received value ${place + 1}` };
  const list = make("select", { ...properties, className: "symbol" }, ...options);
  list.selectedIndex = most - value;
  list.onchange = () => {
    set(place, sent === 0 ? list.selectedIndex : 2 * most - list.selectedIndex);
  };
  return list;
}

const gap = () => make("span", { className: "symbol gap", title: "not sent" }, UNSENT);

export function messageStrip(trellis: Trellis, set: Setter): HTMLElement {
  const groups = trellis.shifts.map(({ register: [bit] }, at) => [
    at < trellis.message.length ? flipper("message", at, bit, set) : cell(bit),
  ]);
  return strip(trellis, groups, "message");
}

/** The bits that the first `count` steps have sent. */
export function sentStrip(trellis: Trellis, count = Infinity): HTMLElement {
  const groups = trellis.shifts.map(({ coded, label }, step) =>
    coded.map((bit, at) => {
      if (label[at] === UNSENT) return gap();
      return cell(step < count ? bit : undefined, step === count - 1 ? "now" : "");
    }),
  );
  return strip(trellis, groups, "coded bits");
}

export function receivedStrip(trellis: Trellis, set: Setter): HTMLElement {
  const { strongest } = trellis.code;
  const groups = trellis.heard.map(({ bits }, step) =>
    bits.map((bit, at) => {
      if (!bit) return gap();
      const control =
        strongest === null
          ? flipper("received", bit.place, Number(bit.value < 0), set)
          : chooser(bit, trellis.shifts[step]?.coded[at] ?? 0, strongest, set);
      control.classList.toggle("wrong", bit.isWrong);
      return control;
    }),
  );
  return strip(trellis, groups, strongest === null ? "coded bits" : "soft values");
}

/** The message that was sent, and the decoder's, with its wrong bits marked. */
export function resultStrips(trellis: Trellis): [HTMLElement, HTMLElement] {
  const { message, decoded } = trellis;
  const of = (bits: number[]) =>
    bits.map((bit, at) => [cell(bit, bit === message[at] ? "" : "miscorrected")]);
  return [strip(trellis, of(message), "message"), strip(trellis, of(decoded), "message")];
}
