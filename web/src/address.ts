// The page's address, which holds the call after its `#`, and the browser's history.

import type { Choice } from "./choice";
import type { Call, Form, Pairs } from "./protocol";

export type View = "generator" | "lesson";

export interface Place {
  choice: Choice;
  view: View;
}

/** The kind that an address leaves out. */
const ROOT = "code";

function toAddress({ kind, flags }: Call, view: View): string {
  const pairs: Pairs = kind === ROOT ? [...flags] : [["kind", kind], ...flags];
  if (view === "lesson") pairs.push(["view", view]);
  return `#${new URLSearchParams(pairs).toString()}`;
}

/** The place that an address stands for, and the keys in the address that mean nothing here. */
export function fromAddress(form: Form, hash: string): [Place, string[]] {
  const pairs = new URLSearchParams(hash.slice(1));
  const named = form.kinds.find(({ example }) => example.kind === pairs.get("kind"));
  const { example, keys } = named ?? form.kinds[0];
  const view = pairs.get("view") === "lesson" ? "lesson" : "generator";
  const understood = { kind: [example.kind, ""], view: [view] };
  const [flags, unknown] = [new Map<string, string>(), Array<string>()];
  for (const [key, value] of pairs) {
    const field = form.fields.find((field) => field.key === key && keys.includes(key));
    if ((key === "kind" || key === "view") && understood[key].includes(value)) continue;
    if (!field) unknown.push(key);
    else if (!field.isSwitch) flags.set(key, value);
    else if (!["false", "0"].includes(value)) flags.set(key, "");
  }
  const call = { kind: example.kind, flags: [...flags] };
  return [{ choice: { job: "", call, examples: flags.size ? [] : example.flags }, view }, unknown];
}

/** Keeps each place in the history, so that Back undoes a choice. */
export class Trail {
  private typing?: string;

  /** Keystrokes in one field, whose key is `typing`, make a single step of the history. */
  advance(place: Place, typing?: string): void {
    const isSameStep = typing !== undefined && typing === this.typing;
    if (!isSameStep) history.pushState(null, "");
    this.typing = typing;
    const { call, examples } = place.choice;
    this.amend(place, { ...call, flags: [...call.flags, ...examples] });
  }

  /** Rewrites the present step. `call` has the example values that are in use. */
  amend(place: Place, call: Call): void {
    history.replaceState(place, "", toAddress(call, place.view));
  }

  /** The place that the present step holds, unless the user has typed or followed the address. */
  recall(): Place | null {
    this.typing = undefined;
    return history.state as Place | null;
  }
}
