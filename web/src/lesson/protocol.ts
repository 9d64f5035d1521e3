// The lesson's question and answer. `src/page/lesson` has the same types in Rust, with their meanings.
// Words have their highest power first.

import type { Call } from "../protocol";
import type { Trellis } from "./trellis/protocol";

export interface LessonQuestion {
  call: Call;
  /** An example takes the place of a list that does not fit the code, such as an empty one. */
  message: number[];
  errors: number[];
}

export interface Offer {
  name: string;
  call: Call;
}

export interface Tile {
  label: string;
  value: string;
  note: string;
  marked: boolean;
}

export interface Panel {
  title: string;
  text: string;
  tiles: Tile[];
}

export interface Code {
  name: string;
  paragraphs: string[];
  /** The length without the added bit of an extended code, and the bits in a symbol. */
  n: number;
  m: number;
  generator: number[];
  field: Panel | null;
}

export interface Clock {
  input: number | null;
  feedback: number | null;
  register: number[];
  output: number | null;
  matched: Tile | null;
  text: string;
}

export interface Division {
  about: string;
  dividend: number[];
  steps: { clock: number; factor: number; product: number[]; rest: number[] }[];
}

export interface Stage {
  about: string;
  /** The state after reset, and then after each clock. */
  clocks: [Clock, ...Clock[]];
  division: Division;
}

export interface Patterns {
  text: string;
  /** Empty if there are too many to list. */
  tiles: Tile[];
}

export interface Verdict {
  outcome: "right" | "flagged" | "wrong";
  text: string;
}

export interface Example {
  code: Code;
  message: number[];
  errors: number[];
  sent: number[];
  received: number[];
  decoded: number[] | null;
  verdict: Verdict;
  encoder: Stage;
  decoder: Stage;
  patterns: Patterns | null;
  steps: Panel[];
}

export type Lesson = { offers: Offer[] } & (
  { obstacle: string } | { example: Example } | { trellis: Trellis }
);

export type Role = "encoder" | "decoder";
