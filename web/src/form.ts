// The form that chooses a core: the job, the named code or standard, and the fields that apply.

import { type Choice, PINNED, changed, recoded, startOf, started } from "./choice";
import { find, grouped, make } from "./dom";
import { ErrorBox, Row } from "./fields";
import type { Call, Complaint, Form, Job, Settled, Start } from "./protocol";
import { Search } from "./search";

/** How the form reads and changes the present choice. `typing` is the key of a typed field. */
export interface Chooser {
  readonly choice: Choice;
  choose(choice: Choice, typing?: string): void;
}

/** Lists `starts`, and selects `chosen`. `other` is a name that the list lacks, if there is one. */
function fill(list: HTMLSelectElement, starts: Start[], chosen?: Start, other = ""): void {
  const entries = starts.map(({ name, about, group }) => ({
    group,
    option: new Option(about ? `${name}: ${about}` : name, name),
  }));
  list.replaceChildren(...(chosen ? [] : [new Option(other, "")]), ...grouped(entries));
  list.value = chosen?.name ?? "";
}

export class CoreForm {
  private readonly starts = find("select", "start");
  private readonly codes = find("select", "code");
  private readonly rows = new Map<string, Row>();
  private readonly error: ErrorBox;
  private job: Job;
  /** What the rows were last laid out for, so that typing does not move them. */
  private layout = "";
  /** The field that was last edited, and the field that holds the last error. */
  private edited = "";
  private blamed = { message: "", key: "" };
  private given: string[] = [];

  constructor(
    private readonly form: Form,
    private readonly chooser: Chooser,
  ) {
    this.job = form.jobs[0];
    const choose = (choice: Choice) => {
      this.edited = "";
      chooser.choose(choice);
    };
    const start = (job: Job, picked: Start) => {
      choose(started(chooser.choice, job, picked));
    };
    this.error = new ErrorBox("error", (remedy) => {
      choose(changed(chooser.choice, remedy));
    });
    new Search(form.jobs, start);
    const jobs = form.jobs.map((job) => {
      const onclick = () => {
        if (job.id !== chooser.choice.job) start(job, job.starts[0]);
      };
      return make(
        "button",
        { id: `job-${job.id}`, onclick },
        job.title,
        make("small", {}, job.about),
      );
    });
    find("div", "jobs").append(...jobs);
    this.starts.onchange = () => {
      const picked = this.job.starts.find(({ name }) => name === this.starts.value);
      if (picked) start(this.job, picked);
    };
    this.codes.onchange = () => {
      const picked = this.job.codes.find(({ name }) => name === this.codes.value);
      choose(recoded(chooser.choice, this.job, form.fields, picked));
    };
    for (const field of form.fields) {
      const { key } = field;
      const row = new Row(field, "flag", (value, isTyped) => {
        this.edited = key;
        const set = value === undefined ? [] : [[key, value] as [string, string]];
        chooser.choose(changed(chooser.choice, { set, clear: [key] }), isTyped ? key : undefined);
      });
      this.rows.set(key, row);
    }
    find("div", "pinned").append(...this.elements(PINNED));
  }

  private elements(keys: string[]): HTMLElement[] {
    return keys.flatMap((key) => this.rows.get(key)?.element ?? []);
  }

  show(settled: Settled): void {
    const { job } = settled;
    this.job = this.form.jobs.find(({ id }) => id === job) ?? this.job;
    const values = new Map(settled.call.flags);
    const listed = [this.job.selector, this.job.codes.length > 0 ? "code" : ""];
    this.given = settled.call.flags.map(([key]) => key);
    const isShown = (key: string) => settled.fields.includes(key) || this.given.includes(key);
    const layout = [job, settled.call.kind, ...listed.map((key) => values.get(key))].join();
    this.showLists(settled.call);
    if (layout !== this.layout || !this.edited) this.layOut(settled, listed);
    else this.bringForward(settled.front.filter((key) => !listed.includes(key)));
    this.layout = layout;
    for (const [key, row] of this.rows) {
      row.show(values.get(key));
      row.offerAllBut(new Map(settled.unoffered).get(key));
      if (PINNED.includes(key)) row.enable(isShown(key));
      else row.element.hidden = !isShown(key);
    }
    for (const group of find("div", "folded").querySelectorAll("details")) {
      group.hidden = !group.querySelector(".field:not([hidden])");
    }
  }

  private showLists(call: Call): void {
    const { job } = this;
    const values = new Map(call.flags);
    for (const { id } of this.form.jobs) {
      find("button", `job-${id}`).ariaPressed = String(id === job.id);
    }
    find("div", "starts").hidden = !job.picker;
    find("label", "picker").textContent = job.picker;
    fill(this.starts, job.starts, startOf(job.starts, job, call), values.get(job.selector));
    const code = job.codes.find(({ name }) => name === values.get("code"));
    const otherwise = values.has("poly") ? "The generator polynomial below" : "The default";
    fill(this.codes, job.codes, code, values.get("code") ?? otherwise);
  }

  /** Puts the basic fields in front, and folds the others under their headings. */
  private layOut({ front, fields }: Settled, listed: string[]): void {
    const own = this.form.fields.filter(({ key }) => ![...PINNED, ...listed].includes(key));
    const folded = own.filter(({ key }) => !front.includes(key));
    const wasOpen = [...find("div", "folded").querySelectorAll("details[open] > summary")];
    const groups = [...new Set(folded.map(({ heading }) => heading))].map((heading) => {
      const keys = folded.filter((field) => field.heading === heading).map(({ key }) => key);
      const open =
        keys.some((key) => this.given.includes(key)) ||
        wasOpen.some(({ textContent }) => textContent === heading);
      return make("details", { open }, make("summary", {}, heading), ...this.elements(keys));
    });
    const basic = own.filter((field) => !folded.includes(field)).map(({ key }) => key);
    find("div", "front").replaceChildren(...this.elements(basic));
    find("div", "folded").replaceChildren(...groups);
    const hasCodes = fields.includes("code") || this.given.includes("code");
    find("div", "codes").hidden = this.job.codes.length === 0 || !hasCodes;
  }

  /** Puts the basic fields that an edit has made apply in front. No field in view moves. */
  private bringForward(keys: string[]): void {
    const folded = find("div", "folded");
    const fresh = this.elements(keys).filter((row) => row.hidden && folded.contains(row));
    find("div", "front").append(...fresh);
  }

  /** An error that an edit has caused belongs to the edited field, unless it names only others. */
  private culprit({ message, flags }: Complaint): string {
    if (message === this.blamed.message) return this.blamed.key;
    const named = flags.filter((key) => this.given.includes(key));
    const isEdited = this.edited && (flags.includes(this.edited) || !this.blamed.message);
    return isEdited ? this.edited : (named[0] ?? flags[0] ?? this.edited);
  }

  complain(complaint: Complaint): void {
    const key = this.culprit(complaint);
    this.blamed = { message: complaint.message, key };
    const row = this.rows.get(key);
    const lists = key === "code" ? [this.codes, this.starts] : [this.starts];
    const places = [row?.control, ...lists, find("input", "search")];
    const place = places.find((control) => control?.isConnected && !control.closest("[hidden]"));
    if (place) this.error.show(complaint, place);
  }

  /** Takes the error away. If `isMended`, the next error is a new one. */
  withdraw(isMended: boolean): void {
    this.error.clear();
    if (isMended) this.blamed = { message: "", key: "" };
  }

  visitError(): void {
    this.error.visit();
  }

  /** The next choice does not come from a field, as after Back. */
  forgetEdit(): void {
    this.edited = "";
  }
}
