// Draws the trellis: a row for each state, and a column of nodes after each step.

import { make } from "../../dom";
import { type Point, Sketch, shape } from "../sketch";
import type { Follower } from "../tables";
import type { Branch, Trellis } from "./protocol";

/** The height of the first row, the radius of a node, and the room to the left of the first column. */
const [TOP, RADIUS, MARGIN] = [66, 13, 20];
/**
 * How far along its branch a label stands, for an input of 0 and of 1. The branches of one input keep
 * their order, so no two labels can then cover each other.
 */
const LABEL_AT = [0.33, 0.64] as const;

/** How far the decoder has come: forward through `steps`, and then `back` over some of them. */
interface Progress {
  steps: number;
  back?: number;
}

/** The bit that has entered the register on any branch into a state. */
export function inputOf({ code }: Trellis, state: number): 0 | 1 {
  return 2 * state < code.states.length ? 0 : 1;
}

class Lattice {
  readonly width: number;
  readonly height: number;
  private readonly pitch: number;
  private readonly spacing: number;

  constructor(private readonly trellis: Trellis) {
    const { code, columns } = trellis;
    this.pitch = 40 + code.generators.length * 26;
    this.spacing = code.states.length > 4 ? 40 : 56;
    this.width = this.at(columns.length, 0)[0] + MARGIN;
    this.height = this.at(0, code.states.length - 1)[1] + 50;
  }

  /** Where a state is after this many steps. */
  at(steps: number, state: number): Point {
    return [MARGIN + steps * this.pitch, TOP + state * this.spacing];
  }

  /** The names of the rows, which stay in view while the columns scroll. */
  names(hasResult: boolean): SVGElement {
    const sketch = new Sketch();
    sketch.text([30, 12], "step", "name");
    sketch.text([30, 32], "received", "name");
    for (const [state, name] of this.trellis.code.states.entries()) {
      sketch.text([30, this.at(0, state)[1]], name);
    }
    if (hasResult) sketch.text([30, this.height - 16], "decoded", "name");
    return sketch.svg([0, 62], this.height, "lattice", "The states, in rising order.");
  }

  /** For each column so far, the states that a survivor of the latest column passes through. */
  private living(steps: number): Set<number>[] {
    const living: Set<number>[] = [];
    for (const column of this.trellis.columns.slice(0, steps).toReversed()) {
      const states = living[0] ?? new Set(column.keys());
      if (living.length === 0) living.push(states);
      living.unshift(new Set([...states].flatMap((state) => column[state]?.survivor.from ?? [])));
    }
    return living;
  }

  private label(sketch: Sketch, step: number, to: number, branch: Branch, kind: string): void {
    const [[x, y], [, end]] = [this.at(step, branch.from), this.at(step + 1, to)];
    const share = LABEL_AT[inputOf(this.trellis, to)];
    sketch.text([x + share * this.pitch, y + share * (end - y)], branch.label, `label ${kind}`);
  }

  private branches(sketch: Sketch, labels: Sketch, { steps, back }: Progress): void {
    const { columns, path } = this.trellis;
    const living = this.living(steps);
    for (const [step, column] of columns.entries()) {
      for (const [to, node] of column.entries()) {
        if (!node) continue;
        const draw = (branch: Branch | null, kind: string, isLabelled: boolean) => {
          if (!branch) return;
          const ends = [this.at(step, branch.from), this.at(step + 1, to)];
          sketch.wire(ends, `branch input${inputOf(this.trellis, to)} ${kind}`);
          if (isLabelled) this.label(labels, step, to, branch, kind);
        };
        const isNow = back === undefined && step === steps - 1;
        if (step >= steps) {
          draw(node.survivor, "ahead", false);
          draw(node.loser, "ahead", false);
        } else if (step >= steps - (back ?? 0) && path[step + 1] === to) {
          draw(node.survivor, "traced", true);
        } else {
          draw(node.survivor, living[step + 1]?.has(to) ? "survivor" : "ended", isNow);
          if (isNow) draw(node.loser, "dropped", true);
        }
      }
    }
  }

  private nodes(sketch: Sketch, { steps, back }: Progress): void {
    const { columns, path } = this.trellis;
    for (const [done, column] of [[{ metric: 0, isTie: false }], ...columns].entries()) {
      for (const [state, node] of column.entries()) {
        if (!node) continue;
        const [cx, cy] = this.at(done, state);
        if (done > steps) {
          sketch.dot([cx, cy], "ahead");
          continue;
        }
        const isTraced = back !== undefined && done >= steps - back && path[done] === state;
        const isNow = back === undefined && done === steps;
        const kind = `node ${isTraced ? "traced" : isNow ? "now" : ""}`;
        if (node.isTie)
          sketch.shapes.push(shape("circle", { cx, cy, r: RADIUS + 4, class: "tie" }));
        sketch.shapes.push(shape("circle", { cx, cy, r: RADIUS, class: kind }));
        sketch.text([cx, cy], String(node.metric), kind);
      }
    }
  }

  /** What is received above each step, and what is decoded below it. */
  private margins(sketch: Sketch, { steps, back = 0 }: Progress): void {
    const { heard, decoded } = this.trellis;
    for (const [step, { text, bits }] of heard.entries()) {
      const x = this.at(step + 0.5, 0)[0];
      const isWrong = bits.some((bit) => bit?.isWrong);
      sketch.text([x, 12], step < decoded.length ? String(step + 1) : `${step + 1} (tail)`, "name");
      sketch.text([x, 32], text, isWrong ? "heard damaged" : "heard");
      if (step < steps && step >= steps - back) {
        sketch.text([x, this.height - 16], String(decoded[step] ?? "(0)"), "result");
      }
    }
  }

  /** `focus` is the step that stands out, counted from 0. */
  draw(progress: Progress, focus?: number): SVGElement {
    const [sketch, labels] = [new Sketch(), new Sketch()];
    if (focus !== undefined) {
      const frame = { x: this.at(focus, 0)[0], width: this.pitch, height: this.height, rx: 6 };
      sketch.shapes.push(shape("rect", { ...frame, class: "focus" }));
    }
    if (progress.back !== undefined) {
      const states = [0, ...this.trellis.shifts.map(({ state }) => state)];
      const points = states.map((state, steps) => this.at(steps, state));
      sketch.wire(points, "sent");
    }
    this.branches(sketch, labels, progress);
    this.nodes(sketch, progress);
    this.margins(sketch, progress);
    sketch.shapes.push(...labels.shapes);
    const label = `The trellis after ${progress.steps} steps. The text above it tells the latest step.`;
    return sketch.svg([0, this.width], this.height, "lattice", label);
  }
}

/** The kinds of line and of node, by their classes. */
const LEGENDS = {
  decoder: { "branch dropped": "dropped in this step" },
  traceback: { "branch traced": "traced back", sent: "the path that was sent" },
};

function legend(role: keyof typeof LEGENDS): HTMLElement {
  const kinds = {
    "branch input0": "a 0 enters",
    "branch input1": "a 1 enters",
    "branch survivor": "survivor",
    ...LEGENDS[role],
    "branch ended": "led nowhere",
    tie: "a tie",
  };
  const entries = Object.entries(kinds).map(([kind, words]) => {
    const sample = shape("svg", { viewBox: "0 0 28 18", class: "lattice", "aria-hidden": "true" });
    const ring = shape("circle", { cx: 14, cy: 9, r: 7, class: kind });
    sample.append(kind === "tie" ? ring : shape("polyline", { points: "0,9 28,9", class: kind }));
    return make("span", {}, sample, words);
  });
  return make("div", { className: "legend" }, ...entries);
}

/** The trellis as the decoder goes forward, or as the traceback goes back. */
export function lattice(trellis: Trellis, role: keyof typeof LEGENDS): Follower {
  const drawing = new Lattice(trellis);
  const isBack = role === "traceback";
  const ariaLabel = `The ${role}'s trellis`;
  const box = make("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel });
  const frame = make("div", { className: "frame" }, drawing.names(isBack), box);
  const show = (count: number) => {
    const last = trellis.columns.length;
    const step = isBack ? last - count : count - 1;
    const progress = isBack ? { steps: last, back: count } : { steps: count };
    box.replaceChildren(drawing.draw(progress, count > 0 ? step : undefined));
    box.scrollLeft = drawing.at(step + 0.5, 0)[0] - box.clientWidth / 2;
  };
  return { element: make("div", { className: "trellis" }, frame, legend(role)), show };
}
