// Shows a core: its command, facts, drawings and files; and gives it as a zip.

import { type AsyncZippable, strToU8, zip } from "fflate";

import { figure, find, make } from "./dom";
import type { Core } from "./protocol";

/** The characters of a file that are shown. More would hold up the typing. */
const SHOWN = 200_000;

const files = find("select", "file");
const download = find("button", "download");
/** What follows the core's name in the file that was last picked. */
let picked = "_encoder.v";

function save({ name, files }: Core): void {
  const entries = files.map(([path, text]) => [`${name}/${path}`, strToU8(text)] as const);
  zip(Object.fromEntries(entries) satisfies AsyncZippable, (error, bytes) => {
    if (error) {
      find("p", "status").textContent = `The zip could not be made: ${error.message}`;
      return;
    }
    const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/zip" }));
    make("a", { href, download: `${name}.zip` }).click();
    window.setTimeout(() => {
      URL.revokeObjectURL(href);
    }, 60_000);
  });
}

function showFiles(core: Core): void {
  const texts = new Map(core.files);
  const own = core.modules.map(({ name }) => `rtl/${name}.v`).filter((path) => texts.has(path));
  const paths = [...new Set([...own, ...core.rtl, ...texts.keys()])];
  files.replaceChildren(...paths.map((path) => new Option(path)));
  files.value = paths.find((path) => path.endsWith(core.name + picked)) ?? files.value;
  const show = () => {
    const text = texts.get(files.value) ?? "";
    const rest = text.length > SHOWN ? "\n\n... The zip has the rest." : "";
    find("pre", "text").textContent = text.slice(0, SHOWN) + rest;
  };
  files.onchange = () => {
    picked = files.value.slice(files.value.indexOf(core.name) + core.name.length);
    show();
  };
  show();
}

export function showCore(core: Core): void {
  const modules = core.modules.map(({ name, about, latency }) => [
    "Module",
    `${name}: ${about}${latency === null ? "" : `; latency ${latency}`}`,
  ]);
  const facts = [...core.overview.facts, ...modules].flatMap(([label, value]) => [
    make("dt", { textContent: label }),
    make("dd", { textContent: value }),
  ]);
  const warnings = core.warnings.map((text) => make("p", { className: "warning" }, text));
  find("code", "command").textContent = core.command;
  find("div", "warnings").replaceChildren(...warnings);
  find("dl", "facts").replaceChildren(...facts);
  find("div", "circuits").replaceChildren(...core.overview.circuits.map(figure));
  showFiles(core);
  download.textContent = `Download ${core.name}.zip`;
  download.onclick = () => {
    save(core);
  };
}

/** While what is shown is not what the form says, it is greyed and cannot be downloaded. */
export function setCurrent(isCurrent: boolean): void {
  download.disabled = !isCurrent;
  find("main", "results").classList.toggle("stale", !isCurrent);
}
