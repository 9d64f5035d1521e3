// The two tables that advance with a register: its clocks, and its long division.

import { make } from "../dom";
import type { Code, Division, Example, Role } from "./protocol";
import { reveal, scroller, typeset } from "./text";
import { FATES, fate } from "./word";

/** A part of the lesson that shows the state after some number of clocks. */
export interface Follower {
  element: HTMLElement;
  show(count: number): void;
}

export function clockTable(example: Example, role: Role, go: (count: number) => void): Follower {
  const { code } = example;
  const last = code.generator.length - 2;
  const names = ["Clock", "In", "Feedback", last > 0 ? `r_${last} … r_0` : "r_0", "Out"];
  const head = make("tr", {}, ...names.map((name) => make("th", {}, ...typeset(name))));
  const rows = example[role].clocks.map(({ input, feedback, register, output, matched }, count) => {
    const width = code.m > 3 ? 2 : 1;
    const cells = register.map((value) => String(value).padStart(width));
    const mark = role === "decoder" && output !== null ? fate(example, count - code.n - 1) : "";
    const out = make("td", {}, String(output ?? "–"));
    if (mark) out.append(" ", make("em", { className: mark }, FATES[mark]));
    else if (matched) out.append(" ", make("em", {}, "flagged, so not corrected"));
    const values = [count, input ?? "–", feedback ?? "–", cells.join(code.m === 1 ? "" : " ")];
    const onclick = () => {
      go(count);
    };
    return make("tr", { onclick }, ...values.map((own) => make("td", {}, String(own))), out);
  });
  const parts = [make("thead", {}, head), make("tbody", {}, ...rows)];
  const element = scroller(
    `The ${role}'s clocks`,
    make("table", { className: "clocks" }, ...parts),
  );
  const show = (count: number) => {
    for (const [at, row] of rows.entries()) row.ariaCurrent = at === count ? "step" : null;
    reveal(element, rows[count]);
  };
  return { element, show };
}

export function divisionTable(code: Code, { dividend, steps }: Division): Follower {
  const row = (className: string, label: string, start: number, values: number[]) => {
    const cells = dividend.map((_, at) => {
      const value = values[at - start];
      return make("td", { className: value === undefined ? "" : "digit" }, String(value ?? ""));
    });
    return make("tr", { className }, make("th", {}, label), ...cells);
  };
  const r = code.generator.length - 1;
  const factors = steps.map(({ factor }) => factor);
  const quotient = row("quotient", "quotient", r, factors);
  const digits = [...quotient.querySelectorAll(".digit")];
  const pairs = steps.map(({ factor, product, rest }, at) => {
    const isLast = at === steps.length - 1;
    const left = row(isLast ? "remainder" : "", isLast ? "remainder" : "", at + 1, rest);
    return make("tbody", {}, row("product", `${factor} × g`, at, product), left);
  });
  const head = make("thead", {}, quotient, row("dividend", "", 0, dividend));
  const className = code.m === 1 ? "division" : "division symbols";
  const element = scroller("The long division", make("table", { className }, head, ...pairs));
  const show = (count: number) => {
    for (const [at, { clock }] of steps.entries()) {
      for (const part of [pairs[at], digits[at]]) {
        part?.classList.toggle("ahead", clock > count);
        part?.classList.toggle("now", clock === count);
      }
    }
    reveal(element, pairs[steps.findLastIndex(({ clock }) => clock <= count)] ?? pairs[0]);
  };
  return { element, show };
}
