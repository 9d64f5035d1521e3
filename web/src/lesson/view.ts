// The lesson: a message goes through a small code's encoder, a channel and the decoder.

import { PINNED } from "../choice";
import { make } from "../dom";
import type { Engine } from "../engine";
import type { Call } from "../protocol";
import { bench } from "./bench";
import { Player } from "./player";
import type { Example, LessonQuestion, Offer } from "./protocol";
import { chapter, labelled, panel, paragraph, verdictRow } from "./text";
import type { Trellis } from "./trellis/protocol";
import { trellisLesson } from "./trellis/view";
import { cell, controls, decodedWord, unitOf, word } from "./word";

/** A text that is the same for two calls that differ only in their pinned fields. */
function identity({ kind, flags }: Call): string {
  return JSON.stringify([kind, flags.filter(([key]) => !PINNED.includes(key)).sort()]);
}

export class LessonView {
  private readonly players = {
    encoder: new Player("encoder"),
    decoder: new Player("decoder"),
    traceback: new Player("traceback"),
  };
  private question?: LessonQuestion;

  /** `load` puts a call into the form, and `follow` is then called with it. */
  constructor(
    private readonly root: HTMLElement,
    private readonly engine: Engine,
    private readonly load: (call: Call) => void,
  ) {}

  /** Called whenever the view is opened, and whenever the call changes while the view is open. */
  follow(call: Call): void {
    if (this.question && identity(this.question.call) === identity(call)) return;
    for (const player of Object.values(this.players)) player.go(0);
    if (!this.root.hasChildNodes()) this.root.append(paragraph("Working out the lesson…"));
    this.root.ariaBusy = "true";
    this.ask({ call, message: [], errors: [] });
  }

  /** Called when the view is left. */
  pause(): void {
    for (const player of Object.values(this.players)) player.pause();
  }

  private ask(question: LessonQuestion): void {
    this.question = question;
    this.engine.ask({ ask: "lesson", ...question }, (answer) => {
      const focused = this.root.querySelector(":focus")?.id;
      this.root.ariaBusy = null;
      if ("error" in answer) {
        this.question = undefined;
        this.root.replaceChildren(paragraph(answer.error.message, "error"));
      } else if ("obstacle" in answer.value) {
        this.root.replaceChildren(
          make("h2", {}, "Choose a small code for the lesson"),
          make("p", { id: "lesson-obstacle" }, answer.value.obstacle),
          this.offers(
            "Try one of these. The first is the nearest to yours. Each replaces your choice in the form.",
            answer.value.offers,
          ),
        );
      } else {
        const lesson = answer.value;
        const example = "trellis" in lesson ? lesson.trellis : lesson.example;
        const offers = this.offers("Put a small code into the form:", lesson.offers, question.call);
        this.question = { ...question, message: example.message, errors: example.errors };
        if ("columns" in example) this.showTrellis(example, offers);
        else this.show(example, offers);
      }
      if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    });
  }

  /** With no `current` call, the first offer stands out. */
  private offers(label: string, offers: Offer[], current?: Call): HTMLElement {
    const buttons = offers.map(({ name, call }, at) => {
      const onclick = () => {
        this.load(call);
      };
      const ariaCurrent = current && identity(current) === identity(call) ? "true" : null;
      const className = !current && at === 0 ? "primary" : "";
      const id = `lesson-offer-${name.replaceAll(/\W+/g, "")}`;
      return make("button", { id, className, ariaCurrent, onclick }, name);
    });
    return make(
      "div",
      { id: "lesson-offers", className: "row" },
      make("span", {}, label),
      ...buttons,
    );
  }

  /** Edits the latest question, which may be newer than the lesson that is shown. */
  private edit(list: "message" | "errors", change: (value: number, at: number) => number): void {
    if (this.question) this.ask({ ...this.question, [list]: this.question[list].map(change) });
  }

  private setter(list: "message" | "errors") {
    return (place: number, value?: number) => {
      this.edit(list, (old, at) => (at === place ? (value ?? old ^ 1) : old));
    };
  }

  private readonly clear = () => {
    this.edit("errors", () => 0);
  };

  private showTrellis(trellis: Trellis, offers: HTMLElement): void {
    const { clear, load } = this;
    const edits = { message: this.setter("message"), error: this.setter("errors"), clear, load };
    const { elements, start } = trellisLesson(trellis, this.players, edits);
    this.root.replaceChildren(offers, ...elements);
    start();
  }

  private channel(example: Example): Node[] {
    const { code, sent, errors, received, verdict } = example;
    const row = (label: string, cells: HTMLElement[]) => labelled(label, word(example, cells));
    const marked = (cells: HTMLElement[]) => {
      for (const [at, own] of cells.entries()) own.classList.toggle("wrong", errors[at] !== 0);
      return cells;
    };
    const plain = (values: number[]) => values.map((value) => cell(value));
    const edited = (name: string, values: number[]) =>
      marked(controls(code, name, values, this.setter("errors")));
    const rows =
      code.m === 1
        ? [row("Received", edited("received", received))]
        : [row("Error values", edited("error", errors)), row("Received", marked(plain(received)))];
    const advice =
      code.m === 1
        ? "Click a received bit to flip it."
        : "Choose an error value for any symbol, and the channel XORs it onto that symbol.";
    return [
      paragraph(
        `The channel is the wire, radio link or memory that may damage the word. ${advice}`,
      ),
      row("Sent", plain(sent)),
      ...rows,
      verdictRow(verdict, this.clear),
    ];
  }

  private show(example: Example, offers: HTMLElement): void {
    const { code, message, verdict } = example;
    const encoder = bench(example, "encoder", this.players.encoder);
    const decoder = bench(example, "decoder", this.players.decoder);
    const inputs = controls(code, "message", message, this.setter("message"));
    const advice = `${code.m === 1 ? "Click" : "Choose"} a ${unitOf(code)} to change the message.`;
    this.root.replaceChildren(
      offers,
      make("h2", {}, `The ${code.name} code`),
      make("div", { className: "columns" }, ...code.paragraphs.map((text) => paragraph(text))),
      ...(code.field ? [panel(code.field)] : []),
      chapter(
        "encoder",
        "1. The encoder",
        paragraph(`${example.encoder.about} ${advice}`),
        labelled("Message", word(example, inputs)),
        encoder.element,
      ),
      chapter("channel", "2. The channel", ...this.channel(example)),
      chapter(
        "decoder",
        "3. The decoder",
        paragraph(example.decoder.about),
        decoder.element,
        make("div", { className: "columns steps" }, ...example.steps.map(panel)),
      ),
      chapter(
        "result",
        "4. The result",
        labelled(example.decoded ? "Decoded" : "Flagged", ...decodedWord(example)),
        paragraph(verdict.text, `verdict ${verdict.outcome}`),
      ),
    );
    encoder.start();
    decoder.start();
  }
}
