// The control for one flag, with its label, its default and its help.

import { make } from "./dom";
import type { Complaint, Field, Remedy } from "./protocol";

/** A default that is longer than this would be cut off in its control, so the help states it. */
const LONGEST_PLACEHOLDER = 18;

export class Row {
  readonly element: HTMLElement;
  readonly control: HTMLInputElement | HTMLSelectElement;
  private readonly help: HTMLElement;

  /** `edited` gets undefined for a field that was cleared. `prefix` starts the control's id. */
  constructor(
    readonly field: Field,
    prefix: string,
    edited: (value: string | undefined, isTyped: boolean) => void,
  ) {
    const id = `${prefix}-${field.key}`;
    const control = (this.control = this.makeControl(id));
    this.help = make("small", { id: `${id}-help` });
    control.setAttribute("aria-describedby", this.help.id);
    const read = () => {
      if ("checked" in control && field.isSwitch) edited(control.checked ? "" : undefined, false);
      else edited(control.value.trim() || undefined, control.type === "text");
    };
    control[control.type === "text" ? "oninput" : "onchange"] = read;
    const label = make("label", { htmlFor: id }, field.label);
    if (field.letter) label.append(make("var", {}, ` ${field.letter}`));
    const className = field.isSwitch ? "field switch" : "field";
    this.element = make("div", { className }, label, control, this.help);
    if (field.suggestions.length > 0 && control.type === "text") {
      const options = field.suggestions.map((name) => new Option(name));
      this.element.append(make("datalist", { id: `${id}-list` }, ...options));
      control.setAttribute("list", `${id}-list`);
    }
    this.show(undefined);
  }

  private get hasShortDefault(): boolean {
    return this.field.default.length <= LONGEST_PLACEHOLDER;
  }

  /** What an empty control says. */
  private get shown(): string {
    return this.hasShortDefault ? this.field.default : "automatic";
  }

  private makeControl(id: string): HTMLInputElement | HTMLSelectElement {
    const { isSwitch, choices } = this.field;
    const { shown } = this;
    if (isSwitch) return make("input", { id, type: "checkbox" });
    if (choices.length === 0) {
      const plain = { spellcheck: false, autocapitalize: "off", autocomplete: "off" } as const;
      return make("input", { id, type: "text", placeholder: shown, ...plain });
    }
    const options = choices
      .filter(([name]) => name !== this.field.default)
      .map(([name, title]) => make("option", { value: name, title }, name));
    return make("select", { id }, new Option(shown || "automatic", ""), ...options);
  }

  /** A pinned field is disabled for a core that does not take its flag. */
  enable(isUsed: boolean): void {
    this.control.disabled = !isUsed;
    if ("placeholder" in this.control) this.control.placeholder = isUsed ? this.shown : "not used";
  }

  /** Hides one choice of a list, and shows the others. */
  offerAllBut(choice: string | undefined): void {
    if (!("options" in this.control)) return;
    for (const option of this.control.options) option.hidden = option.value === choice;
  }

  /** Shows a value, which is undefined for an empty field. */
  show(value: string | undefined): void {
    const { control, field } = this;
    if (!("options" in control)) {
      control.checked = value !== undefined;
      // Spaces that the user is still typing must stay.
      if (!field.isSwitch && control.value.trim() !== (value ?? "")) control.value = value ?? "";
    } else {
      // An address may hold an alias, or a mistake, which must then be seen.
      const isListed = [...control.options].some((option) => option.value === (value ?? ""));
      if (!isListed) control.add(new Option(value, value));
      control.value = value ?? "";
    }
    const chosen = field.choices.find(([name, help]) => name === (value ?? field.default) && help);
    const otherwise = this.hasShortDefault ? "" : ` Default: ${field.default}.`;
    this.help.textContent = field.help + otherwise + (chosen ? ` ${chosen[1]}.` : "");
  }
}

/** Shows an error at one control at a time, with a button for each remedy. */
export class ErrorBox {
  private readonly box: HTMLElement;
  private control?: HTMLElement;

  constructor(
    id: string,
    private readonly mend: (remedy: Remedy) => void,
  ) {
    this.box = make("div", { id, className: "error", role: "alert" });
  }

  clear(): void {
    this.control?.removeAttribute("aria-invalid");
    this.control?.removeAttribute("aria-errormessage");
    this.box.remove();
  }

  show({ message, remedies }: Complaint, control: HTMLElement): void {
    this.clear();
    const buttons = remedies.map((remedy) => {
      const onclick = () => {
        this.mend(remedy);
      };
      return make("button", { onclick }, remedy.label);
    });
    this.box.replaceChildren(make("p", {}, message), ...buttons);
    this.control = control;
    control.ariaInvalid = "true";
    control.setAttribute("aria-errormessage", this.box.id);
    control.parentElement?.append(this.box);
    control.closest("details")?.setAttribute("open", "");
  }

  /** Scrolls to the error, and puts the cursor in its field. */
  visit(): void {
    this.control?.focus({ preventScroll: true });
    this.box.scrollIntoView({ block: "center" });
  }
}
