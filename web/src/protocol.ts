// What the page asks of the library, and what comes back. `src/page` has the same types in Rust.

import type { DataQuestion, Report } from "./data/protocol";
import type { Lesson, LessonQuestion } from "./lesson/protocol";

/** Each flag's name without its dashes, and its value. The value of a switch is empty. */
export type Pairs = [string, string][];

export interface Call {
  /** The subcommand, which is `code` for the kinds that have none. */
  kind: string;
  flags: Pairs;
}

export interface Field {
  key: string;
  label: string;
  /** The letter that the help or a textbook uses for the value, or nothing. */
  letter: string;
  heading: string;
  help: string;
  /** What is used if the field is left empty. */
  default: string;
  isSwitch: boolean;
  /** Whether the flag describes the code, and so belongs to one choice of code. */
  isOfCode: boolean;
  /** The only values that the flag takes, each with its help. */
  choices: Pairs;
  /** Some of the values that the flag takes. */
  suggestions: string[];
}

export interface Start {
  name: string;
  about: string;
  group: string;
  aliases: string[];
  keywords: string;
  /** What the user chooses by picking this start. */
  call: Call;
  /** Values that complete the call, until the user enters values that do not go with them. */
  examples: Pairs;
}

export interface Job {
  id: string;
  title: string;
  about: string;
  /** The label of the list of `starts`, and the flag that the list stands for. */
  picker: string;
  selector: string;
  starts: [Start, ...Start[]];
  /** The codes of a second list, for a job whose starts leave the code open. */
  codes: Start[];
  /** The flags that survive a change of start or of code. */
  keeps: string[];
}

export interface Kind {
  /** The call that an address with no flags stands for. */
  example: Call;
  keys: string[];
}

export interface Form {
  version: string;
  kinds: [Kind, ...Kind[]];
  fields: Field[];
  jobs: [Job, ...Job[]];
  /** The keys of the flags that the data box offers beside those of the form. */
  dataFlags: string[];
}

export interface Settled {
  job: string;
  /** The user's flags, with the example values that go with them. */
  call: Call;
  /** The keys of the fields that apply, and of those among them that are not folded away. */
  fields: string[];
  front: string[];
  /** The choices of a field that this kind of core refuses. */
  unoffered: Pairs;
}

export interface Drawing {
  caption: string;
  svg: string;
}

export interface Port {
  name: string;
  output: boolean;
  width: number;
  meaning: string;
}

export interface Module {
  name: string;
  role: string;
  about: string;
  latency: number | null;
  /** A rough count of the LUTs that the module takes. */
  luts: number;
  ports: Port[];
}

export interface Fact {
  label: string;
  value: string;
  explanation: string | null;
}

export interface Core {
  name: string;
  command: string;
  warnings: string[];
  facts: Fact[];
  modules: Module[];
  /** The inputs of the LUTs that `Module.luts` counts. */
  lutSize: number;
  circuits: Drawing[];
  timing: Drawing[];
  plot: Drawing | null;
  rtl: string[];
  /** Each file's path and text. */
  files: Pairs;
  /** The call that gives the same code in the other language. */
  counterpart: Call | null;
}

/** A change of flags that mends an error. */
export interface Remedy {
  label: string;
  set: Pairs;
  clear: string[];
}

export interface Complaint {
  message: string;
  /** The flags that the error names. */
  flags: string[];
  remedies: Remedy[];
}

export type Question =
  | { ask: "form" }
  | { ask: "settle"; call: Call; examples: Pairs }
  | { ask: "core"; call: Call }
  | ({ ask: "lesson" } & LessonQuestion)
  | ({ ask: "data" } & DataQuestion);

export interface Values {
  form: Form;
  settle: Settled;
  core: Core;
  lesson: Lesson;
  data: Report;
}

export type Answer<Value> = { value: Value } | { error: Complaint };

/** An answer for a failure that is about no field. */
export function failure(message: string): Answer<never> {
  return { error: { message, flags: [], remedies: [] } };
}
