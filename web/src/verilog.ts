// Verilog as the page shows it: with colours, and as an instantiation to paste.

import type { RootContent } from "hast";
import verilog from "highlight.js/lib/languages/verilog";
import { createLowlight } from "lowlight";

import { make } from "./dom";
import type { Module } from "./protocol";

/** The characters of a file that are coloured, and that are shown. More would hold up the page. */
const [COLOURED, SHOWN] = [60_000, 200_000];
const highlighter = createLowlight({ verilog });

function toNode(node: RootContent): Node | string {
  if (node.type !== "element") return node.type === "text" ? node.value : "";
  const { className } = node.properties;
  const names = Array.isArray(className) ? className.join(" ") : "";
  return make("span", { className: names }, ...node.children.map(toNode));
}

export function coloured(text: string, isVerilog: boolean): DocumentFragment {
  const whole = text.length <= COLOURED ? text.length : text.lastIndexOf("\n", COLOURED) + 1;
  const end = isVerilog ? whole : 0;
  const fragment = new DocumentFragment();
  for (const node of highlighter.highlight("verilog", text.slice(0, end)).children) {
    fragment.append(toNode(node));
  }
  fragment.append(text.slice(end, SHOWN));
  if (text.length > SHOWN) fragment.append("\n\n... Copy or download the file to see the rest.");
  return fragment;
}

/** A wire for each port but the clocks and resets, and the module on those wires. */
export function instantiation({ name, role, ports }: Module): string {
  const isShared = (port: string) => /(^|_)(clk|rst|rst_n)$/.test(port);
  const wire = (port: string) => (isShared(port) ? port : `${role}_${port}`);
  const range = (width: number) => (width > 1 ? `[${width - 1}:0] ` : "");
  const wires = ports
    .filter((port) => !isShared(port.name))
    .map((port) => `wire ${range(port.width)}${wire(port.name)};\n`);
  const joins = ports.map((port) => `  .${port.name}(${wire(port.name)})`);
  return `${wires.join("")}\n${name} u_${role} (\n${joins.join(",\n")}\n);\n`;
}
