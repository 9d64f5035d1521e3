// The lesson for a convolutional code: the encoder, the channel, the trellis and the traceback.

import { make } from "../../dom";
import type { Call } from "../../protocol";
import type { Player } from "../player";
import type { Follower } from "../tables";
import { chapter, labelled, paragraph, verdictRow } from "../text";
import { lattice } from "./lattice";
import type { Trellis } from "./protocol";
import { drawEncoder } from "./register";
import { type Setter, messageStrip, receivedStrip, resultStrips, sentStrip } from "./strips";
import { choiceTable, stepTable } from "./tables";

type Role = "encoder" | "decoder" | "traceback";

/** What the lesson's controls do. `load` puts a call into the form. */
export interface Edits {
  message: Setter;
  error: Setter;
  clear: () => void;
  load: (call: Call) => void;
}

/** A box whose content is made afresh for each count of steps. */
function redrawn(className: string, content: (count: number) => (Element | string)[]): Follower {
  const element = make("div", { className });
  const show = (count: number) => {
    element.replaceChildren(...content(count));
  };
  return { element, show };
}

function switches({ variants }: Trellis, load: Edits["load"]): HTMLElement {
  const buttons = variants.map(({ name, isOn, call }) => {
    const onclick = () => {
      load(call);
    };
    const id = `lesson-variant-${name.replaceAll(/\W+/g, "")}`;
    return make("button", { id, ariaPressed: String(isOn), onclick }, name);
  });
  const label = make("span", {}, "Turn on or off:");
  return make("div", { id: "lesson-variants", className: "row" }, label, ...buttons);
}

function channel(trellis: Trellis, edits: Edits): HTMLElement[] {
  const advice =
    trellis.code.strongest === null
      ? "Click a received bit to flip it."
      : "Choose any received value. A value with the wrong sign counts as a wrong bit.";
  return [
    paragraph(`The channel is the wire or radio link that may damage the coded bits. ${advice}`),
    labelled("Sent", sentStrip(trellis)),
    labelled("Received", receivedStrip(trellis, edits.error)),
    verdictRow(trellis.verdict, edits.clear),
  ];
}

/** Call `start` once `elements` are in the document, because the drawings scroll to their steps. */
export function trellisLesson(trellis: Trellis, players: Record<Role, Player>, edits: Edits) {
  const { code, shifts, verdict } = trellis;
  const starts: (() => void)[] = [];
  /** Makes some parts follow a player. Returns the player's buttons, and its caption. */
  const run = (role: Role, ...followers: Follower[]): [HTMLElement, HTMLElement] => {
    const caption = make("p", { className: "caption", role: "status" });
    const show = (count: number) => {
      caption.textContent = trellis[role].captions[count] ?? "";
      for (const follower of followers) follower.show(count);
    };
    starts.push(() => {
      players[role].attach(shifts.length, show, role === "traceback" ? "Back" : "Step");
    });
    // The longest caption, unseen, keeps the drawing below from moving at each step.
    const longest = trellis[role].captions.toSorted((a, b) => b.length - a.length)[0] ?? "";
    const room = make("p", { className: "room" }, longest);
    return [players[role].element, make("div", { className: "captions" }, room, caption)];
  };
  const register = redrawn("scroll", (count) => [drawEncoder(code, shifts[count - 1])]);
  const sofar = redrawn("progress", (count) => [
    make("h4", {}, "Sent so far"),
    sentStrip(trellis, count),
  ]);
  const steps = stepTable(trellis, players.encoder.go.bind(players.encoder));
  const [buttons, caption] = run("encoder", register, sofar, steps);
  const [forward, back] = [lattice(trellis, "decoder"), lattice(trellis, "traceback")];
  const choices = choiceTable(trellis);
  const [sent, decoded] = resultStrips(trellis);
  const elements = [
    make("h2", {}, `The ${code.name} code`),
    switches(trellis, edits.load),
    make("div", { className: "columns" }, ...code.paragraphs.map((text) => paragraph(text))),
    chapter(
      "encoder",
      "1. The encoder",
      paragraph(`${trellis.encoder.about} Click a bit to change the message.`),
      labelled("Message", messageStrip(trellis, edits.message)),
      make(
        "div",
        { className: "bench" },
        make("div", {}, buttons, register.element, caption, sofar.element),
        steps.element,
      ),
    ),
    chapter("channel", "2. The channel", ...channel(trellis, edits)),
    chapter(
      "decoder",
      "3. The Viterbi decoder",
      paragraph(trellis.decoder.about),
      ...run("decoder", forward, choices),
      make("div", { className: "beside" }, forward.element, choices.element),
    ),
    chapter(
      "traceback",
      "4. The traceback",
      paragraph(trellis.traceback.about),
      ...run("traceback", back),
      back.element,
    ),
    chapter(
      "result",
      "5. The result",
      labelled("Sent", sent),
      labelled("Decoded", decoded),
      paragraph(verdict.text, `verdict ${verdict.outcome}`),
    ),
  ];
  const start = () => {
    for (const attach of starts) attach();
  };
  return { elements, start };
}
