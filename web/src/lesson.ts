// Steps a small code's encoder and syndrome register, on bits that the user flips.

import { figure, find, make } from "./dom";
import type { Engine } from "./engine";
import type { Lesson, Step } from "./protocol";

/** One register, with a slider and buttons for its clock. */
class Stepper {
  private readonly slider: HTMLInputElement;
  private readonly view = make("div", { ariaLive: "polite" });
  private steps: Step[] = [];

  constructor(
    name: string,
    private readonly outputName: string,
  ) {
    this.slider = make("input", { type: "range", max: "0", ariaLabel: `Clock of the ${name}` });
    this.slider.oninput = () => {
      this.draw();
    };
    const button = (text: string, by: number) => {
      const onclick = () => {
        this.slider.valueAsNumber += by;
        this.draw();
      };
      return make("button", { onclick, ariaLabel: `${text} the ${name}` }, text);
    };
    const buttons = [button("Step back", -1), button("Clock", 1), this.slider];
    find("div", name).append(make("div", { className: "row" }, ...buttons), this.view);
  }

  show(steps: Step[]): void {
    this.steps = steps;
    this.slider.max = String(steps.length - 1);
    this.draw();
  }

  private draw(): void {
    const step = this.steps[this.slider.valueAsNumber];
    if (!step) return;
    const clock = `Clock ${this.slider.value} of ${this.slider.max}. ${this.outputName}: `;
    const output = make("p", {}, clock, make("code", {}, step.output.join("") || "none yet"));
    this.view.replaceChildren(output, figure(step.drawing));
  }
}

/** Shows bits as buttons. The buttons stay while their number does, so that the focus does too. */
function showBits(id: string, bits: number[], flip: (at: number) => void, wrong = new Set()): void {
  const row = find("div", id);
  if (row.children.length !== bits.length) row.replaceChildren(...bits.map(() => make("button")));
  row.querySelectorAll("button").forEach((button, at) => {
    button.textContent = String(bits[at]);
    button.className = wrong.has(at) ? "wrong" : "";
    const place = `${id} bit at x^${bits.length - 1 - at}`;
    button.ariaLabel =
      button.title = `Flip the ${place}, now ${button.textContent}${wrong.has(at) ? " and wrong" : ""}`;
    button.onclick = () => {
      flip(at);
    };
  });
}

export class Lessons {
  private readonly encoder = new Stepper("encoder", "Sent");
  private readonly syndrome = new Stepper("syndrome", "Corrected");
  private readonly flips = new Set<number>();
  private call: string[] = [];
  private message: boolean[] = [];

  constructor(private readonly engine: Engine) {}

  /** Starts afresh on the core of these arguments. */
  follow(call: string[]): void {
    this.call = call;
    this.flips.clear();
    this.update();
  }

  private update(): void {
    const { call, message, flips } = this;
    this.engine.ask({ ask: "lesson", arguments: call, message, flips: [...flips] }, (answer) => {
      const lesson = "value" in answer ? answer.value : null;
      find("section", "lesson").hidden = !lesson;
      if (lesson) this.show(lesson);
    });
  }

  private show(lesson: Lesson): void {
    this.message = lesson.message.map(Boolean);
    showBits("message", lesson.message, (at) => {
      this.message[at] = !this.message[at];
      this.update();
    });
    const flip = (at: number) => {
      if (!this.flips.delete(at)) this.flips.add(at);
      this.update();
    };
    showBits("received", lesson.received, flip, this.flips);
    find("p", "verdict").textContent = lesson.verdict;
    this.encoder.show(lesson.encoder);
    this.syndrome.show(lesson.syndrome);
  }
}
