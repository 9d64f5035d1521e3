// The form that chooses a core.

import { type Choice, fromExample } from "./choice";
import { find, make } from "./dom";
import { Fields } from "./fields";
import type { Form, Subcommand } from "./protocol";

/** Flags that are shown above the folded groups, like those that a choice starts with. */
const FIRST = ["code", "poly", "n"];

export class CoreForm {
  private readonly kinds = find("select", "kind");
  private readonly starts = find("select", "start");
  private fields?: Fields;
  choice: Choice;

  constructor(
    form: Form,
    private readonly changed: () => void,
  ) {
    const example = (kind: Subcommand) => ({ kind, flags: fromExample(kind.example) });
    this.choice = example(form.kinds[0]);
    const kinds = form.kinds.map(
      ({ name, about }) => new Option(`${name || "code"}: ${about}`, name),
    );
    this.kinds.append(...kinds);
    this.kinds.onchange = () => {
      this.show(example(form.kinds[this.kinds.selectedIndex] ?? form.kinds[0]));
    };

    for (const [label, starts] of form.starts) {
      const options = starts.map(
        ({ name, about }) => new Option(about ? `${name}: ${about}` : name, name),
      );
      this.starts.append(make("optgroup", { label }, ...options));
    }
    this.starts.onchange = () => {
      const all = form.starts.flatMap(([, starts]) => starts);
      const start = all.find(({ name }) => name === this.starts.value);
      this.show({
        kind: form.kinds[0],
        flags: fromExample(start?.arguments ?? form.kinds[0].example),
      });
    };
  }

  show(choice: Choice): void {
    const { kind, flags } = (this.choice = choice);
    const edited = () => {
      this.starts.value = flags.get("code") ?? "";
      this.changed();
    };
    const fields = (this.fields = new Fields("flag", flags, edited));
    const first = kind.fields.filter(({ flag }) => flags.has(flag) || FIRST.includes(flag));
    const rest = kind.fields.filter((field) => !first.includes(field));
    const rows = first.map((field) => fields.row(field));
    find("div", "fields").replaceChildren(...rows, ...fields.groups(rest));
    this.kinds.value = kind.name;
    find("div", "starts").hidden = kind.name !== "";
    edited();
  }

  complain(message: string): void {
    this.fields?.complain(message);
  }
}
