// The tab "Your data", which runs the core's golden model, or Identify, on a pasted text.

import { copyButton, make } from "../dom";
import type { Engine } from "../engine";
import type { Call, Complaint, Form } from "../protocol";
import { Options } from "./options";
import type { Action, Candidate, Findings, Guide, Reading, Report, Table } from "./protocol";
import { findings, table, total } from "./report";

const ACTIONS: Action[] = ["encode", "decode", "identify"];
const READINGS: Record<Reading, string> = {
  auto: "Automatic",
  hex: "Hex bytes",
  joined: "Hex bytes, as one frame",
  text: "Text",
  symbols: "Bits or symbols",
};
/** The milliseconds for which the old results may stay while new ones are worked out. */
const PATIENCE = 200;
const LONGEST_PLACEHOLDER = 96;

function button(id: string, label: string, onclick: () => void): HTMLButtonElement {
  return make("button", { id, onclick }, label);
}

function placeholder(example: string): string {
  const cut = (line: string) =>
    line.length > LONGEST_PLACEHOLDER ? `${line.slice(0, LONGEST_PLACEHOLDER)}…` : line;
  return `For example:\n${example.split("\n").slice(0, 2).map(cut).join("\n")}`;
}

export class DataBox {
  private readonly buttons = ACTIONS.map((action) =>
    button(`data-${action}`, "Identify", () => {
      this.act(action);
    }),
  );
  private readonly about = make("label", { id: "data-about", htmlFor: "data-text" });
  private readonly text = make("textarea", { id: "data-text", rows: 6, spellcheck: false });
  private readonly readings = make("select", { id: "data-reading" });
  private readonly status = make("p", { id: "data-status", role: "status" });
  private readonly control = make("button", { id: "data-run", hidden: true });
  private readonly output = make("div", { id: "data-output" });
  private readonly options: Options;
  private call?: Call;
  private action: Action = "encode";
  private reading: Reading = "auto";
  /** The guide, and the question that it answers. */
  private guide?: Guide;
  private guided = "";
  /** The call that Identify has loaded. Its layout and its reading last only as long as it does. */
  private found?: Call;
  private timer?: number;

  /** `load` puts a call into the form. */
  constructor(
    private readonly root: HTMLElement,
    form: Form,
    private readonly engine: Engine,
    private readonly load: (call: Call) => void,
  ) {
    const edited = () => {
      this.refresh(false);
    };
    this.options = new Options(form, edited);
    this.text.autocapitalize = "off";
    this.text.oninput = edited;
    this.readings.onchange = () => {
      this.reading = this.readings.value as Reading;
      edited();
    };
    const example = button("data-example", "Insert an example", () => {
      this.fill(this.guide?.example ?? "", "auto", this.action);
    });
    const clear = button("data-clear", "Clear", () => {
      this.fill("", "auto", this.action);
      this.text.focus();
    });
    const reading = make("label", {}, "Read as ", this.readings);
    root.append(
      make("div", { id: "data-actions", role: "group", ariaLabel: "Action" }, ...this.buttons),
      this.about,
      this.text,
      make("div", { id: "data-tools", className: "row" }, example, clear, reading),
      this.options.element,
      make("div", { id: "data-total", className: "row" }, this.status, this.control),
      this.output,
    );
    root.dataset.state = "new";
  }

  /** Called whenever the tab is opened, and whenever the core changes while the tab is open. */
  follow(call: Call): void {
    if (JSON.stringify(call) === JSON.stringify(this.call)) return;
    const flags = new Map(call.flags);
    if (this.found?.flags.some(([key, value]) => flags.get(key) !== value)) {
      this.found = undefined;
      this.reading = "auto";
      this.options.clearLayout();
    }
    this.call = call;
    this.refresh(false);
  }

  private act(action: Action): void {
    this.action = action;
    this.refresh(true);
  }

  private fill(text: string, reading: Reading, action: Action): void {
    this.text.value = text;
    this.reading = reading;
    this.act(action);
  }

  private adopt({ call, options, reading, text }: Candidate): void {
    this.call = this.found = call;
    this.options.clearLayout();
    this.options.change(options, []);
    this.load(call);
    this.fill(text ?? this.text.value, reading, "decode");
    this.buttons[1]?.focus();
  }

  /** Identify is slow, so it runs only if the user `hasAsked`, and not after every edit. */
  private refresh(hasAsked: boolean): void {
    const { call, action, reading } = this;
    if (!call) return;
    this.buttons.forEach((own, at) => (own.ariaPressed = String(ACTIONS[at] === action)));
    const question = { call, options: this.options.pairs, action, reading };
    const ask = (text: string | null, deliver: (report: Report) => void) => {
      this.start();
      this.engine.ask({ ask: "data", ...question, text }, (answer) => {
        if ("error" in answer) this.fail(answer.error);
        else deliver(answer.value);
      });
    };
    const key = JSON.stringify(question);
    if (key !== this.guided) {
      ask(null, (guide) => {
        if (guide.is !== "guide") return;
        this.guided = key;
        this.showGuide(guide);
        this.refresh(hasAsked);
      });
    } else if (this.text.value.trim() === "") this.stop("");
    else if (action === "identify" && !hasAsked) this.stop("", "Find the code");
    else {
      ask(this.text.value, (report) => {
        if (report.is !== "guide") this.show(report, report.notes);
      });
      if (action === "identify") this.showRunning();
    }
  }

  private showGuide(guide: Guide): void {
    this.guide = guide;
    [guide.encode, guide.decode].forEach((label, at) => {
      Object.assign(this.buttons[at] ?? {}, { textContent: label, hidden: label === null });
    });
    if (this.action === "decode" && guide.decode === null) this.action = "encode";
    this.about.textContent = guide.about;
    this.text.placeholder = placeholder(guide.example);
    this.readings.replaceChildren(...guide.readings.map((own) => new Option(READINGS[own], own)));
    this.readings.value = guide.readings.includes(this.reading) ? this.reading : "auto";
    this.readings.parentElement?.toggleAttribute("hidden", guide.readings.length === 0);
    this.options.offer(guide.options);
  }

  private start(): void {
    this.root.dataset.state = "waiting";
    this.timer ??= window.setTimeout(this.showRunning.bind(this), PATIENCE);
  }

  private showRunning(): void {
    this.settle("running", [this.action === "identify" ? "Looking for the code…" : "Working…"]);
    this.offer("Cancel", () => {
      this.stop("Cancelled.", "Run again");
    });
  }

  /** Ends any work. `label` names a button that starts it. */
  private stop(status: string, label?: string): void {
    this.engine.cancel();
    this.settle("idle", [status]);
    if (label) this.offer(label, this.refresh.bind(this, true));
  }

  private offer(label: string, onclick: () => void): void {
    Object.assign(this.control, { textContent: label, onclick, hidden: false });
  }

  /** Takes away all that belongs to the previous state. */
  private settle(state: string, status: (Node | string)[], ...output: HTMLElement[]): void {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    this.root.dataset.state = state;
    this.status.replaceChildren(...status);
    this.output.replaceChildren(...output);
    this.control.hidden = true;
    this.options.withdraw();
  }

  private fail(complaint: Complaint): void {
    this.settle("failed", []);
    if (this.options.complain(complaint)) return;
    this.output.append(make("p", { className: "error", role: "alert" }, complaint.message));
  }

  private tools({ results, encoded }: Table): HTMLElement {
    const tools = results ? [copyButton("Copy the results", () => results)] : [];
    if (encoded && this.guide?.decode) {
      const reverse = () => {
        this.fill(encoded, "auto", "decode");
        this.text.focus();
      };
      tools.push(button("data-reverse", `${this.guide.decode} the result`, reverse));
    }
    return make("div", { className: "row" }, ...tools);
  }

  private show(report: Table | Findings, notes: string[]): void {
    const remarks = notes.map((note) => make("small", { className: "note" }, note));
    const body =
      report.is === "table"
        ? [...table(report), this.tools(report)]
        : findings(report, this.adopt.bind(this));
    this.settle("done", total(report), ...remarks, ...body);
  }
}
