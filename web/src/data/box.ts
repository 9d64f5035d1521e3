import type { Engine } from "../engine";
import type { Call, Form } from "../protocol";

export class DataBox {
  /** `load` puts a call into the form. */
  constructor(root: HTMLElement, form: Form, engine: Engine, load: (call: Call) => void) {}

  /** Called whenever the tab is opened, and whenever the core changes while the tab is open. */
  follow(call: Call): void {}
}
