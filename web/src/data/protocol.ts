// What the data box asks of the library. `src/page/data` has the same types in Rust.

import type { Call, Pairs } from "../protocol";

export type Action = "encode" | "decode" | "identify";
export type Reading = "auto" | "hex" | "joined" | "text" | "symbols";
export type Verdict = "done" | "good" | "corrected" | "bad" | "unusable";

export interface DataQuestion {
  call: Call;
  /** The values of the box's own fields. */
  options: Pairs;
  action: Action;
  reading: Reading;
  /** With no text, the question asks for the guide. */
  text: string | null;
}

/** What the box offers for a core and an action. */
export interface Guide {
  is: "guide";
  /** The names of the buttons. A core that has nothing to decode lacks the second. */
  encode: string;
  decode: string | null;
  about: string;
  example: string;
  /** The readings and the keys of the options that apply. */
  readings: Reading[];
  options: string[];
}

export interface ResultRow {
  line: number;
  cells: string[];
  verdict: Verdict;
  detail: string;
}

export interface Table {
  is: "table";
  /** How the text was read, such as "6 frames of 8 bytes, in hex". */
  read: string;
  totals: [Verdict, number][];
  head: string[];
  rows: ResultRow[];
  /** The number of rows that are not shown. */
  omitted: number;
  /** The main result of every row, at its full length. */
  results: string;
  /** After encoding, the text that a decoder takes. After decoding, it is empty. */
  encoded: string;
}

export interface Candidate {
  title: string;
  sentences: string[];
  /** What the form takes, and what only the box's own options take. */
  call: Call;
  options: Pairs;
  /** How Decode must read the samples, and their text if it cannot read them as they are written. */
  reading: Reading;
  text: string | null;
}

export interface Findings {
  is: "findings";
  read: string;
  /** The best comes first. */
  candidates: Candidate[];
  /** Why there is no candidate. */
  advice: string[];
}

export type Report = (Guide | Table | Findings) & { notes: string[] };
