// A control for each flag of a command, with its help and a place for an error.

import type { Flags } from "./choice";
import { make } from "./dom";
import type { Field } from "./protocol";

function control(field: Field, id: string, value?: string): HTMLInputElement | HTMLSelectElement {
  if (field.switch) return make("input", { id, type: "checkbox", checked: value !== undefined });
  if (field.choices.length === 0) {
    const plain = { spellcheck: false, autocapitalize: "off", autocomplete: "off" } as const;
    return make("input", { id, type: "text", value: value ?? "", ...plain });
  }
  const options = field.choices.map(
    ([name, help]) => new Option(help ? `${name}: ${help}` : name, name),
  );
  // An address may hold an alias, or a mistake, which must then be seen.
  if (value && !field.choices.some(([name]) => name === value)) options.push(new Option(value));
  const select = make("select", { id }, new Option("", ""), ...options);
  select.value = value ?? "";
  return select;
}

export class Fields {
  private readonly controls = new Map<string, HTMLElement>();
  private readonly error: HTMLElement;
  private edited = "";

  /** `flags` follows the controls. `prefix` keeps their ids apart from those of other commands. */
  constructor(
    private readonly prefix: string,
    private readonly flags: Flags,
    private readonly changed: () => void,
  ) {
    this.error = make("p", { id: `${prefix}-error`, className: "error", role: "alert" });
  }

  row(field: Field): HTMLElement {
    const id = `${this.prefix}-${field.flag}`;
    const input = control(field, id, this.flags.get(field.flag));
    input.setAttribute("aria-describedby", `${id}-help`);
    input.oninput = () => {
      const value = field.switch ? "" : input.value.trim();
      if (value || ("checked" in input && input.checked)) this.flags.set(field.flag, value);
      else this.flags.delete(field.flag);
      this.edited = field.flag;
      this.changed();
    };
    this.controls.set(field.flag, input);
    const label = make("label", { htmlFor: id, title: field.label }, `--${field.flag}`);
    const help = make("small", { id: `${id}-help` }, field.help);
    const row = make("div", { className: "field" }, label, input, help);
    if (field.suggestions.length > 0) {
      const options = field.suggestions.map((name) => new Option(name));
      row.append(make("datalist", { id: `${id}-list` }, ...options));
      input.setAttribute("list", `${id}-list`);
    }
    return row;
  }

  /** Folds the rows under their headings, basic ones first. A group with a given flag is open. */
  groups(fields: Field[]): HTMLElement[] {
    return [...new Set(fields.map(({ heading }) => heading))].map((heading) => {
      const own = fields.filter((field) => field.heading === heading);
      own.sort((one, other) => Number(other.basic) - Number(one.basic));
      const open = own.some(({ flag }) => this.flags.has(flag));
      const title = make("summary", {}, heading || "Options");
      return make("details", { open }, title, ...own.map((field) => this.row(field)));
    });
  }

  /** The flag that a message is about: the one that it starts with or was just typed, if given. */
  private culprit(message: string): string | undefined {
    const named = [...message.matchAll(/--([a-z][a-z-]*)/g)].map((found) => found[1] ?? "");
    const given = named.filter((flag) => this.flags.has(flag));
    const likely = [...given.filter((flag) => flag === this.edited), ...given, this.edited];
    return [...likely, ...named, ...this.controls.keys()].find((flag) => this.controls.has(flag));
  }

  /** Puts a message at its field; an empty one only takes the last away. */
  complain(message: string): void {
    const culprit = message ? this.controls.get(this.culprit(message) ?? "") : undefined;
    for (const input of this.controls.values()) {
      input.ariaInvalid = String(input === culprit);
      const more = input === culprit ? ` ${this.error.id}` : "";
      input.setAttribute("aria-describedby", `${input.id}-help${more}`);
    }
    this.error.textContent = message;
    this.error.remove();
    culprit?.parentElement?.append(this.error);
    culprit?.closest("details")?.setAttribute("open", "");
  }
}
