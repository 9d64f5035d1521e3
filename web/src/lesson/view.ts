import type { Engine } from "../engine";
import type { Call } from "../protocol";

export class LessonView {
  /** `load` puts a call into the form, and `follow` is then called with it. */
  constructor(root: HTMLElement, engine: Engine, load: (call: Call) => void) {}

  /** Called whenever the view is opened, and whenever the call changes while the view is open. */
  follow(call: Call): void {}

  /** Called when the view is left. */
  pause(): void {}
}
