// The tables beside the drawings: the encoder's steps, and the decoder's choices in one step.

import { make } from "../../dom";
import type { Follower } from "../tables";
import { paragraph, reveal, scroller } from "../text";
import type { Branch, Trellis } from "./protocol";

const head = (...names: string[]) =>
  make("thead", {}, make("tr", {}, ...names.map((name) => make("th", {}, name))));
const cells = (...values: (string | number | undefined)[]) =>
  values.map((value) => make("td", {}, String(value ?? "")));

export function stepTable({ code, shifts }: Trellis, go: (count: number) => void): Follower {
  const rows = shifts.map(({ register, state, label }, at) => {
    const onclick = () => {
      go(at + 1);
    };
    const values = cells(at + 1, register[0], register.join(""), code.states[state], label);
    return make("tr", { onclick }, ...values);
  });
  const parts = [head("Step", "In", "Register", "New state", "Sent"), make("tbody", {}, ...rows)];
  const box = scroller("The encoder's steps", make("table", { className: "clocks" }, ...parts));
  const show = (count: number) => {
    for (const [at, row] of rows.entries()) row.ariaCurrent = at + 1 === count ? "step" : null;
    reveal(box, rows[Math.max(count - 1, 0)]);
  };
  const advice = paragraph("Click a row to go to its step.", "aside");
  return { element: make("div", {}, make("h4", {}, "All the steps"), box, advice), show };
}

export function choiceTable({ code, columns }: Trellis): Follower {
  const table = make("table", { className: "choices" });
  const row = (to: string | undefined, { from, label, cost, total }: Branch, fate: string) => {
    const sum = `${total - cost} + ${cost} = ${total}`;
    const className = fate.startsWith("kept") ? "kept" : "dropped";
    const words = make("td", {}, make("em", {}, fate));
    return make("tr", { className }, ...cells(to, code.states[from], label, sum), words);
  };
  const show = (count: number) => {
    const groups = (columns[count - 1] ?? []).flatMap((node, state) => {
      if (!node) return [];
      const kept = row(code.states[state], node.survivor, node.isTie ? "kept in a tie" : "kept");
      return make("tbody", {}, kept, ...(node.loser ? [row("", node.loser, "dropped")] : []));
    });
    table.replaceChildren(head("Into", "From", "Label", "Metric + cost", "Path"), ...groups);
  };
  const advice = `Each state adds the costs, compares the sums and selects the lower one. The core has \
add-compare-select units that do the same.`;
  const element = make(
    "div",
    { className: "sums" },
    make("h4", {}, "The branches of this step"),
    scroller("The branches of this step", table),
    paragraph(advice, "aside"),
  );
  return { element, show };
}
