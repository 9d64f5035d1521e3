// The buttons that clock a register, or step through a trellis. They outlast a change of the message or of the errors.

import { make } from "../dom";

/** The milliseconds from one clock to the next while playing. */
const PERIOD = 1100;

export class Player {
  readonly element: HTMLElement;
  private readonly play: HTMLButtonElement;
  private readonly slider: HTMLInputElement;
  private readonly counter = make("span", { className: "counter" });
  private count = 0;
  private last = 0;
  private unit = "";
  private timer?: number;
  private show?: (count: number) => void;

  /** `role` names what the buttons run, and starts their ids. */
  constructor(role: string) {
    const button = (name: string, label: string, onclick: () => void) =>
      make("button", { id: `${role}-${name}`, onclick }, label);
    const mover = (name: string, label: string, target: () => number) =>
      button(name, label, () => {
        this.go(target());
      });
    this.play = button("play", "Play", this.toggle.bind(this));
    this.play.className = "primary";
    const ariaLabel = `Progress of the ${role}`;
    this.slider = make("input", { id: `${role}-clock`, type: "range", ariaLabel });
    this.slider.oninput = () => {
      this.go(this.slider.valueAsNumber);
    };
    this.element = make(
      "div",
      { className: "row player", role: "group", ariaLabel: `Run the ${role}` },
      this.play,
      mover("back", "Step back", () => this.count - 1),
      mover("step", "Step", () => this.count + 1),
      mover("reset", "Reset", () => 0),
      this.slider,
      this.counter,
    );
  }

  /** From now on, `show` is called with each count of the `unit`, which goes up to `last`. */
  attach(last: number, show: (count: number) => void, unit = "Clock"): void {
    this.last = last;
    this.unit = unit;
    this.show = show;
    this.slider.max = String(last);
    this.move(this.count);
  }

  /** Stops playing, and shows the state after `count` clocks. */
  go(count: number): void {
    this.pause();
    this.move(count);
  }

  pause(): void {
    window.clearInterval(this.timer);
    this.timer = undefined;
    this.play.textContent = "Play";
  }

  private toggle(): void {
    if (this.timer !== undefined) {
      this.pause();
      return;
    }
    this.play.textContent = "Pause";
    this.timer = window.setInterval(() => {
      this.move(this.count + 1);
    }, PERIOD);
    this.move(this.count === this.last ? 0 : this.count + 1);
  }

  private move(count: number): void {
    this.count = Math.max(0, Math.min(count, this.last));
    if (this.count === this.last) this.pause();
    this.slider.valueAsNumber = this.count;
    this.counter.textContent = `${this.unit} ${this.count} of ${this.last}`;
    this.show?.(this.count);
  }
}
