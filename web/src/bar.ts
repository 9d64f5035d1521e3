// The bar that says what the generator is doing, and has the buttons to cancel and to download.

import { type AsyncZippable, strToU8, zip } from "fflate";

import { find, make } from "./dom";
import type { Core } from "./protocol";

/** Work that ends within these milliseconds is not announced, so that typing does not flicker. */
const QUIET = 200;

export interface Actions {
  cancel: () => void;
  retry: () => void;
  visitError: () => void;
  /** The work has gone on for long enough that the user notices. */
  lingers: () => void;
}

export class Bar {
  private readonly status = find("p", "status");
  private readonly action = find("button", "action");
  private readonly download = find("button", "download");
  private started = 0;
  private timer?: number;

  constructor(private readonly actions: Actions) {}

  /** While the results are not those of the form, they are greyed and cannot be downloaded. */
  private set(state: string, text: string, action?: [string, () => void]): void {
    window.clearTimeout(this.timer);
    find("main", "results").dataset.state = state;
    this.download.disabled = state !== "done";
    this.status.textContent = text;
    this.action.hidden = !action;
    [this.action.textContent, this.action.onclick] = action ?? ["", null];
  }

  start(): void {
    this.started = performance.now();
    this.set("starting", "Generating\u2026");
    this.timer = window.setTimeout(() => {
      this.set("running", "Generating\u2026", ["Cancel", this.actions.cancel]);
      this.actions.lingers();
    }, QUIET);
  }

  cancelled(): void {
    this.set("stale", "Cancelled.", ["Generate", this.actions.retry]);
  }

  failed(): void {
    this.set("stale", "The form has an error.", ["Show it", this.actions.visitError]);
  }

  done(core: Core): void {
    const time = performance.now() - this.started;
    const taken = time < 1000 ? `${Math.ceil(time)} ms` : `${(time / 1000).toFixed(1)} s`;
    this.set("done", `Generated ${core.files.length} files in ${taken}.`);
    find("h2", "title").textContent = core.name;
    this.download.onclick = () => {
      this.save(core);
    };
  }

  private save({ name, files }: Core): void {
    const entries = files.map(([path, text]) => [`${name}/${path}`, strToU8(text)] as const);
    zip(Object.fromEntries(entries) satisfies AsyncZippable, (error, bytes) => {
      if (error) {
        this.status.textContent = `The zip could not be made: ${error.message}`;
        return;
      }
      const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/zip" }));
      make("a", { href, download: `${name}.zip` }).click();
      window.setTimeout(() => {
        URL.revokeObjectURL(href);
      }, 60_000);
    });
  }
}
