// What the user has chosen, as a call of the command and as the page's address.

import type { Form, Subcommand } from "./protocol";

/** The value of each flag that is given. That of a switch is empty. */
export type Flags = Map<string, string>;

export interface Choice {
  kind: Subcommand;
  flags: Flags;
}

/** The flags as arguments. With `=`, no value can pass for another flag. */
export function toArguments(command: Subcommand, flags: Flags): string[] {
  const given = command.fields.filter(({ flag }) => flags.has(flag));
  const spelt = given.map(({ flag, switch: isSwitch }) =>
    isSwitch ? `--${flag}` : `--${flag}=${flags.get(flag) ?? ""}`,
  );
  return command.name ? [command.name, ...spelt] : spelt;
}

/** The flags of one of the library's examples. */
export function fromExample(words: string[]): Flags {
  const flags: Flags = new Map();
  words.forEach((word, at) => {
    const next = words[at + 1] ?? "";
    if (word.startsWith("--")) flags.set(word.slice(2), next.startsWith("--") ? "" : next);
  });
  return flags;
}

export function toAddress({ kind, flags }: Choice): string {
  const pairs = kind.name ? [["kind", kind.name], ...flags] : [...flags];
  return `#${new URLSearchParams(pairs).toString()}`;
}

/** The choice in an address, and the keys in that which mean nothing here. */
export function fromAddress(form: Form, hash: string): [Choice, string[]] {
  const pairs = new URLSearchParams(hash.slice(1));
  const kind = form.kinds.find(({ name }) => name === pairs.get("kind")) ?? form.kinds[0];
  pairs.delete("kind", kind.name);
  const [flags, unknown] = [new Map<string, string>(), Array<string>()];
  for (const [key, value] of pairs) {
    const field = kind.fields.find(({ flag }) => flag === key);
    if (!field) unknown.push(key);
    else if (!field.switch) flags.set(key, value);
    else if (!["false", "0"].includes(value)) flags.set(key, "");
  }
  return [{ kind, flags: flags.size > 0 ? flags : fromExample(kind.example) }, unknown];
}
