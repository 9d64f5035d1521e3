// Encodes, decodes and identifies pasted data, by the subcommands of those names.

import { type Choice, type Flags, toArguments } from "./choice";
import { find, make } from "./dom";
import type { Engine } from "./engine";
import { Fields } from "./fields";
import type { Form, Subcommand } from "./protocol";

/** The flags that bring the data, which here comes from the text box. */
const SOURCES = ["hex", "text"];

export class DataPanel {
  private readonly action = find("select", "action");
  private readonly reading = find("select", "reading");
  private readonly input = find("textarea", "data");
  private readonly report = find("div", "report");
  /** The subcommand's own flags, which the form for the core does not have. */
  private readonly own: Flags = new Map();
  private choice?: Choice;

  constructor(
    private readonly form: Form,
    private readonly engine: Engine,
  ) {
    this.action.onchange = () => {
      this.showOptions();
      this.run();
    };
    this.reading.onchange = this.input.oninput = () => {
      this.run();
    };
    this.showOptions();
  }

  follow(choice: Choice): void {
    this.choice = choice;
    this.run();
  }

  private get query(): Subcommand {
    const query = this.form.queries.find(({ name }) => name === this.action.value);
    if (!query) throw new Error(`the library lacks ${this.action.value}`);
    return query;
  }

  private showOptions(): void {
    const ofCores = this.form.kinds.flatMap(({ fields }) => fields.map(({ flag }) => flag));
    const own = this.query.fields.filter(({ flag }) => ![...ofCores, ...SOURCES].includes(flag));
    const fields = new Fields("data", this.own, () => {
      this.run();
    });
    find("div", "options").replaceChildren(
      ...fields.groups(own.map((field) => ({ ...field, heading: "" }))),
    );
    this.reading.hidden = this.query.name === "identify";
  }

  private run(): void {
    const input = this.input.value;
    if (!input.trim()) {
      this.engine.cancel();
      this.report.replaceChildren();
      return;
    }
    const flags = new Map([...(this.choice?.flags ?? []), ...this.own]);
    // Without --crc, the subcommands take a link to be in order.
    if (!flags.has("crc")) flags.delete("in-order");
    if (this.reading.value === "hex") flags.set("hex", "-");
    if (this.reading.value === "text") flags.set("text", input);
    this.report.ariaBusy = "true";
    this.engine.ask(
      { ask: "query", arguments: toArguments(this.query, flags), input },
      (answer) => {
        this.report.ariaBusy = "false";
        if ("error" in answer) {
          this.report.replaceChildren(make("p", { className: "error" }, answer.error));
          return;
        }
        const { passed, output, remarks } = answer.value;
        const result = make("pre", { className: passed ? "" : "failed" }, output);
        const notes = remarks.map((text) => make("p", { className: "warning" }, text));
        this.report.replaceChildren(result, ...notes);
      },
    );
  }
}
