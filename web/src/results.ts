// Shows a core in its tabs. A tab is filled only when it is opened, so that typing stays quick.

import { copyButton, figure, find, make } from "./dom";
import type { Call, Core, Module } from "./protocol";
import { Tabs } from "./tabs";
import { coloured, instantiation } from "./verilog";

function table(head: string[], rows: (Node | string)[][]): HTMLElement[] {
  const row = (tag: "th" | "td", cells: (Node | string)[]) =>
    make("tr", {}, ...cells.map((cell) => make(tag, {}, cell)));
  return [make("thead", {}, row("th", head)), make("tbody", {}, ...rows.map((r) => row("td", r)))];
}

/** The panels that only hardware has. */
const OF_HARDWARE = ["instance", "timing", "rates"];

const sentence = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

function showSummary({ facts, modules, circuits, lutSize }: Core): void {
  const [lead, ...rest] = facts;
  find("p", "lead").textContent =
    lead?.label === "Code" ? lead.value : `${lead?.label ?? ""}: ${lead?.value ?? ""}`;
  const lines = rest.flatMap(({ label, value, explanation }, at) => [
    make("dt", {}, label === rest[at - 1]?.label ? "" : label),
    make("dd", {}, value, ...(explanation ? [make("small", {}, explanation)] : [])),
  ]);
  find("dl", "facts").replaceChildren(...lines);
  const clocks = (count: number) => `${count} ${count === 1 ? "clock" : "clocks"}`;
  const rows = modules.map(({ name, about, latency, luts }) => [
    make("div", {}, make("code", {}, name), make("small", {}, sentence(about))),
    latency === null ? "No clock" : clocks(latency),
    `\u2248 ${Number(luts.toPrecision(2)).toLocaleString("en")}`,
  ]);
  const unit = lutSize === 2 ? "Gates" : `LUT${lutSize}`;
  find("table", "modules").replaceChildren(...table(["Module", "Latency", unit], rows));
  find("div", "sizes").hidden = modules.length === 0;
  find("div", "circuits").replaceChildren(...circuits.map(figure));
}

function showFigures(id: string, drawings: Core["timing"]): void {
  const panel = find("section", id);
  panel.querySelector(".figures")?.replaceChildren(...drawings.map(figure));
  panel.querySelector(".none")?.toggleAttribute("hidden", drawings.length > 0);
}

export class Results {
  private readonly files = find("select", "file");
  private readonly modules = find("select", "module");
  private readonly tabs: Tabs;
  private readonly translate = make("button", { id: "translate" });
  private core?: Core;
  /** The role of the module that was last picked, so that it stays picked in the next core. */
  private role = "";

  /** `opened` is told the id of each panel that is shown. `load` fills in the form. */
  constructor(
    private readonly opened: (panel: string) => void,
    load: (call: Call) => void,
  ) {
    this.tabs = new Tabs(find("div", "tabs"), (panel) => {
      this.fill(panel);
    });
    this.files.onchange = () => {
      const picked = this.core?.modules.find(({ name }) => this.files.value === `rtl/${name}.v`);
      this.role = picked?.role ?? this.role;
      this.showFile();
    };
    this.modules.onchange = () => {
      this.role = this.modules.value;
      this.fill("instance");
    };
    find("div", "call").append(
      copyButton("Copy command", () => this.core?.command ?? ""),
      copyButton("Copy address", () => location.href),
      this.translate,
    );
    this.translate.onclick = () => {
      if (this.core?.counterpart) load(this.core.counterpart);
    };
    this.files.after(copyButton("Copy file", () => this.text));
    this.modules.after(copyButton("Copy instantiation", () => find("pre", "wiring").textContent));
  }

  private get text(): string {
    return new Map(this.core?.files).get(this.files.value) ?? "";
  }

  /** The module that the user picked, or else the one that most users want. */
  private get module(): Module | undefined {
    const { modules = [] } = this.core ?? {};
    const named = (wanted: string) => modules.find(({ role }) => role === wanted);
    return named(this.role) ?? named("crc_append") ?? modules[0];
  }

  show(core: Core): void {
    this.core = core;
    // A line may break between the command's words, but not at a dash within one.
    const words = core.command.split(" ").flatMap((word) => [" ", make("span", {}, word)]);
    find("code", "command").replaceChildren(...words.slice(1));
    const warnings = core.warnings.map((text) => make("p", { className: "warning" }, text));
    find("div", "warnings").replaceChildren(...warnings);
    const isC = core.modules.length === 0;
    find("button", "tab-verilog").textContent = isC ? "C" : "Verilog";
    this.translate.textContent = `Same code in ${isC ? "Verilog" : "C"}`;
    this.translate.hidden = !core.counterpart;
    this.tabs.hide(isC ? OF_HARDWARE : []);
    this.fill(this.tabs.current);
  }

  private fill(panel: string): void {
    const { core, module } = this;
    if (!core) return;
    if (panel === "summary") showSummary(core);
    if (panel === "verilog" && module) this.listFiles(core, module);
    if (panel === "verilog" && !module) this.listSources(core);
    if (panel === "instance" && module) this.showInstance(core, module);
    if (panel === "timing") showFigures(panel, core.timing);
    if (panel === "rates") showFigures(panel, core.plot ? [core.plot] : []);
    this.opened(panel);
  }

  private listFiles({ files, modules, rtl }: Core, module: Module): void {
    const own = modules.map(({ name }) => `rtl/${name}.v`).filter((path) => rtl.includes(path));
    const groups = {
      "Modules to instantiate": own,
      [own.length > 0 ? "Their parts" : "All modules"]: rtl.filter((path) => !own.includes(path)),
      "Testbenches and other files": files.map(([path]) => path).filter((p) => !rtl.includes(p)),
    };
    const lists = Object.entries(groups)
      .filter(([, paths]) => paths.length > 0)
      .map(([label, paths]) => make("optgroup", { label }, ...paths.map((p) => new Option(p))));
    this.files.replaceChildren(...lists);
    if (own.length > 0) this.files.value = `rtl/${module.name}.v`;
    this.showFile();
  }

  /** The two files of C. The header comes first, because it says how to use the functions. */
  private listSources({ files }: Core): void {
    this.files.replaceChildren(...files.map(([path]) => new Option(path)).reverse());
    this.showFile();
  }

  private showFile(): void {
    find("pre", "text").replaceChildren(coloured(this.text, this.files.value.endsWith(".v")));
  }

  private showInstance({ modules }: Core, module: Module): void {
    this.modules.replaceChildren(...modules.map(({ name, role }) => new Option(name, role)));
    this.modules.value = module.role;
    find("pre", "wiring").replaceChildren(coloured(instantiation(module), true));
    const rows = module.ports.map(({ name, output, width, meaning }) => [
      make("code", {}, name),
      output ? "out" : "in",
      String(width),
      meaning,
    ]);
    find("table", "ports").replaceChildren(
      ...table(["Port", "Direction", "Bits", "Meaning"], rows),
    );
  }
}
