// What the page asks of the library, and what comes back. `src/page` has the same types in Rust.

export interface Field {
  flag: string;
  /** A few words that stand for the flag. A flag that only one query has may have none. */
  label: string;
  /** Whether most users need the flag. */
  basic: boolean;
  heading: string;
  help: string;
  switch: boolean;
  /** The only values that it takes, each with its help. */
  choices: [string, string][];
  /** Some of the values that it takes. */
  suggestions: string[];
}

export interface Subcommand {
  name: string;
  about: string;
  example: string[];
  fields: Field[];
}

export interface Start {
  name: string;
  about: string;
  arguments: string[];
}

export interface Form {
  version: string;
  /** The first has no name, as it has no subcommand. */
  kinds: [Subcommand, ...Subcommand[]];
  queries: Subcommand[];
  starts: [string, Start[]][];
}

export interface Drawing {
  caption: string;
  svg: string;
}

export interface Core {
  name: string;
  command: string;
  warnings: string[];
  overview: { facts: [string, string][]; circuits: Drawing[] };
  modules: { name: string; about: string; latency: number | null }[];
  rtl: string[];
  /** Each file's path and text. */
  files: [string, string][];
}

export interface Step {
  drawing: Drawing;
  /** All that has come out so far. */
  output: number[];
}

export interface Lesson {
  message: number[];
  sent: number[];
  received: number[];
  verdict: string;
  encoder: Step[];
  syndrome: Step[];
}

export interface Report {
  passed: boolean;
  output: string;
  remarks: string[];
}

export type Request =
  | { ask: "form" }
  | { ask: "core"; arguments: string[] }
  | { ask: "lesson"; arguments: string[]; message: boolean[]; flips: number[] }
  | { ask: "query"; arguments: string[]; input: string };

export interface Values {
  form: Form;
  core: Core;
  lesson: Lesson | null;
  query: Report;
}

export type Answer<Value> = { value: Value } | { error: string };
