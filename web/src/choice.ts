// What the user has chosen. Each change gives a new choice, which the browser's history can keep.

import type { Call, Field, Job, Pairs, Remedy, Start } from "./protocol";

/** These fields stay in view, and keep their values, whatever else is chosen. */
export const PINNED = ["data-width", "target", "name"];

export interface Choice {
  /** The id of the job. It is empty until the library has said which job an address belongs to. */
  job: string;
  /** The flags that the user has picked or typed. */
  call: Call;
  /** The page's own values, which give way to the user's. */
  examples: Pairs;
}

const without = (pairs: Pairs, keys: string[]) => pairs.filter(([key]) => !keys.includes(key));
const only = (pairs: Pairs, keys: string[]) => pairs.filter(([key]) => keys.includes(key));
const keysOf = (pairs: Pairs) => pairs.map(([key]) => key);
const overlaid = (pairs: Pairs, top: Pairs): Pairs => [...without(pairs, keysOf(top)), ...top];

/** The choice with some flags set, and others cleared. */
export function changed(choice: Choice, { set, clear }: Omit<Remedy, "label">): Choice {
  return {
    ...choice,
    call: { ...choice.call, flags: overlaid(without(choice.call.flags, clear), set) },
    examples: without(choice.examples, [...clear, ...keysOf(set)]),
  };
}

/** Starts afresh from a whole call. Only the pinned fields keep their values. */
export function loaded(choice: Choice, call: Call): Choice {
  const flags = overlaid(only(choice.call.flags, PINNED), call.flags);
  return { job: "", call: { ...call, flags }, examples: [] };
}

export function started(choice: Choice, job: Job, start: Start): Choice {
  const keeps = job.id === choice.job ? job.keeps : [];
  const flags = [...only(choice.call.flags, keeps), ...start.call.flags];
  const examples = overlaid(start.examples, only(choice.examples, keeps));
  return { ...loaded(choice, { ...start.call, flags }), job: job.id, examples };
}

/** Puts another of the job's codes into a link or a memory, or with no `code` the default one. */
export function recoded(choice: Choice, job: Job, fields: Field[], code?: Start): Choice {
  const ofCode = fields.filter(({ key, isOfCode }) => isOfCode && !job.keeps.includes(key));
  // The depth of a link is the same question for every code.
  const clear = ["code", ...ofCode.map(({ key }) => key).filter((key) => key !== "interleave")];
  const { examples, ...rest } = changed(choice, { set: code?.call.flags ?? [], clear });
  const oldExamples = job.codes.flatMap((other) => keysOf(other.examples));
  return { ...rest, examples: [...without(examples, oldExamples), ...(code?.examples ?? [])] };
}

/** The start that a call came from, or that it might have come from. */
export function startOf(starts: Start[], job: Job, call: Call): Start | undefined {
  const flags = new Map(call.flags);
  const selected = flags.get(job.selector)?.toLowerCase();
  const fits = ({ call: own, aliases }: Start) => {
    const names = [new Map(own.flags).get(job.selector), ...aliases];
    const hasAll = own.flags.every(([key]) => flags.has(key));
    return (
      own.kind === call.kind && hasAll && names.some((name) => name?.toLowerCase() === selected)
    );
  };
  const likeness = ({ call: own, examples }: Start) =>
    [...own.flags, ...examples].filter(([key]) => flags.has(key)).length;
  return starts.filter(fits).sort((one, other) => likeness(other) - likeness(one))[0];
}
