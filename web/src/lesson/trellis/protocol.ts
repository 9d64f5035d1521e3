// The lesson for a convolutional code. `src/page/lesson/trellis` has the same types in Rust, with
// their meanings.

import type { Call } from "../../protocol";
import type { Verdict } from "../protocol";

/** Stands in a label for a bit that the puncturing leaves out. */
export const UNSENT = "x";

export interface Code {
  name: string;
  paragraphs: string[];
  generators: { octal: string; taps: boolean[]; isInverted: boolean }[];
  /** The name of each state. */
  states: string[];
  /** The largest size of a soft value, or null for hard decisions. */
  strongest: number | null;
}

export interface Shift {
  /** The first bit is the one that has just entered. */
  register: [number, ...number[]];
  state: number;
  coded: number[];
  label: string;
}

export interface Arrival {
  place: number;
  /** Negative for a 1. */
  value: number;
  isWrong: boolean;
}

export interface Branch {
  from: number;
  label: string;
  cost: number;
  total: number;
}

export interface Node {
  metric: number;
  survivor: Branch;
  loser: Branch | null;
  isTie: boolean;
}

export interface Story {
  about: string;
  /** Before the first step, and then after each step. */
  captions: string[];
}

export interface Trellis {
  code: Code;
  variants: { name: string; isOn: boolean; call: Call }[];
  message: number[];
  errors: number[];
  /** Each of these three has an entry for each step. */
  shifts: Shift[];
  heard: { bits: (Arrival | null)[]; text: string }[];
  columns: (Node | null)[][];
  /** The states that the traceback finds, from the first one on. */
  path: number[];
  decoded: number[];
  verdict: Verdict;
  encoder: Story;
  decoder: Story;
  traceback: Story;
}
