// One register at work: its drawing, its words and its tables, which all follow one player.

import { make } from "../dom";
import type { Player } from "./player";
import type { Example, Patterns, Role, Stage } from "./protocol";
import { drawRegister } from "./register";
import { type Follower, clockTable, divisionTable } from "./tables";
import { paragraph, tiles, typeset } from "./text";
import { cell, fate, word } from "./word";

/** The word that is being sent, received or corrected, as far as it has come. */
function progress(example: Example, role: Role): Follower {
  const element = make("div", { className: "progress" });
  const show = (count: number) => {
    const clocks = example[role].clocks.slice(1, count + 1);
    const outputs = clocks.flatMap(({ output }) => output ?? []);
    const isEntering = role === "decoder" && outputs.length === 0;
    const values = isEntering ? example.received.slice(0, count) : outputs;
    const cells = example.sent.map((_, at) => {
      const isJudged = role === "decoder" && !isEntering && at < values.length;
      const mark = isJudged ? fate(example, at) : "";
      return cell(values[at], at === values.length - 1 ? `${mark} now` : mark);
    });
    const verb = role === "encoder" ? "Sent" : isEntering ? "Entered" : "Put out";
    element.replaceChildren(make("h4", {}, `${verb} so far`), word(example, cells));
  };
  return { element, show };
}

function patternList({ text, tiles: all }: Patterns, { clocks }: Stage): Follower {
  const list = make("div");
  const heading = make("h4", {}, "What the syndrome is matched against");
  const element = make("div", { className: "patterns" }, heading, paragraph(text, "aside"), list);
  const show = (count: number) => {
    const matched = clocks[count]?.matched;
    const shown = all.length === 0 && matched ? [matched] : all;
    const marked = shown.map((tile) => ({ ...tile, marked: tile.value === matched?.value }));
    const none = "There are too many to list, so a pattern appears here when it matches.";
    list.replaceChildren(shown.length > 0 ? tiles(marked) : paragraph(none, "aside"));
  };
  return { element, show };
}

/** Call `start` once `element` is in the document, because the tables scroll to their current rows. */
export function bench(example: Example, role: Role, player: Player) {
  const { code, patterns } = example;
  const stage = example[role];
  const drawing = make("div", { className: "scroll" });
  const caption = make("p", { className: "caption", role: "status" });
  const sofar = progress(example, role);
  const table = clockTable(example, role, player.go.bind(player));
  const division = divisionTable(code, stage.division);
  const matching = role === "decoder" && patterns ? [patternList(patterns, stage)] : [];
  const order = `The drawing shows the cells after the clock. In words and tables, the register is \
written with r_${code.generator.length - 2} first, as the highest power.`;
  const element = make(
    "div",
    { className: "bench" },
    make(
      "div",
      {},
      player.element,
      drawing,
      caption,
      sofar.element,
      ...matching.map((own) => own.element),
    ),
    make(
      "div",
      {},
      make("h4", {}, "The long division"),
      division.element,
      paragraph(stage.division.about, "aside"),
    ),
    make(
      "div",
      {},
      make("h4", {}, "All the clocks"),
      table.element,
      paragraph(`Click a row to go to its clock. ${order}`, "aside"),
    ),
  );
  const show = (count: number) => {
    const clock = stage.clocks[count] ?? stage.clocks[0];
    drawing.replaceChildren(drawRegister(code, role, clock, count));
    caption.replaceChildren(...typeset(clock.text));
    for (const follower of [sofar, table, division, ...matching]) follower.show(count);
  };
  const start = () => {
    player.attach(stage.clocks.length - 1, show);
  };
  return { element, start };
}
