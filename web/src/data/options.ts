// The box's folded fields: how pasted text is read, the mode, and a frame's layout.

import { make } from "../dom";
import { ErrorBox, Row } from "../fields";
import type { Complaint, Form, Pairs } from "../protocol";

const TITLES: Partial<Record<string, string>> = {
  "Pasted text": "How pasted text is read",
  Code: "Mode",
  Layout: "Layout of a frame",
  Sequence: "Scrambling of a frame",
};

interface Fold {
  title: string;
  rows: Row[];
  summary: HTMLElement;
  element: HTMLElement;
}

export class Options {
  readonly element = make("div", { id: "data-options" });
  private readonly values = new Map<string, string>();
  private readonly rows: Row[];
  private readonly folds: Fold[];
  private readonly error: ErrorBox;
  private offered: string[] = [];

  constructor(form: Form, edited: () => void) {
    const edit = (set: Pairs, clear: string[]) => {
      this.change(set, clear);
      edited();
    };
    const fields = form.dataFlags.flatMap((key) => form.fields.filter((own) => own.key === key));
    this.rows = fields.map(
      (field) =>
        new Row(field, "data", (value) => {
          edit(value === undefined ? [] : [[field.key, value]], [field.key]);
        }),
    );
    this.error = new ErrorBox("data-option-error", ({ set, clear }) => {
      edit(set, clear);
    });
    this.folds = [...new Set(fields.map(({ heading }) => heading))].map((heading) => {
      const rows = this.rows.filter(({ field }) => field.heading === heading);
      const summary = make("summary");
      const grid = make("div", {}, ...rows.map(({ element }) => element));
      const element = make("details", {}, summary, grid);
      return { title: TITLES[heading] ?? heading, rows, summary, element };
    });
    this.element.append(...this.folds.map(({ element }) => element));
    this.show();
  }

  get pairs(): Pairs {
    return [...this.values];
  }

  change(set: Pairs, clear: string[]): void {
    for (const key of clear) this.values.delete(key);
    for (const [key, value] of set) this.values.set(key, value);
    this.show();
  }

  /** Empties every field but those that say how the text is read. */
  clearLayout(): void {
    const rows = this.rows.filter(({ field }) => field.heading !== "Pasted text");
    this.change(
      [],
      rows.map(({ field }) => field.key),
    );
  }

  offer(keys: string[]): void {
    this.offered = keys;
    this.show();
  }

  /** Shows an error at the filled field that it names. Returns false if there is no such field. */
  complain(complaint: Complaint): boolean {
    const key = complaint.flags.find((own) => this.values.has(own) && this.offered.includes(own));
    const row = this.rows.find(({ field }) => field.key === key);
    const remedies = complaint.remedies.filter(({ set, clear }) =>
      [...set.map(([own]) => own), ...clear].every((own) => this.offered.includes(own)),
    );
    if (row) this.error.show({ ...complaint, remedies }, row.control);
    return row !== undefined;
  }

  withdraw(): void {
    this.error.clear();
  }

  private show(): void {
    for (const { title, rows, summary, element } of this.folds) {
      for (const row of rows) {
        row.element.hidden = !this.offered.includes(row.field.key);
        row.show(this.values.get(row.field.key));
      }
      const shown = rows.filter((row) => !row.element.hidden).map(({ field }) => field);
      // A value changes the results, so it is named even while its field is folded away.
      const filled = shown.filter(({ key }) => this.values.has(key)).map(({ label }) => label);
      summary.replaceChildren(title, ...filled.map((label) => make("mark", {}, label)));
      element.hidden = shown.length === 0;
    }
  }
}
