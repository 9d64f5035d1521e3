// The wires, boxes and gates that the lesson's drawings are made of.

export type Point = [number, number];

/** The radius of an XOR. */
export const XOR = 10;

export function shape(
  tag: string,
  attributes: Record<string, string | number>,
  text = "",
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

export const state = (isActive: boolean) => (isActive ? "active" : "idle");

export class Sketch {
  readonly shapes: SVGElement[] = [];

  wire(points: Point[], kind: string): void {
    this.shapes.push(shape("polyline", { points: points.join(" "), class: kind }));
  }

  /** A wire that ends in a head. Its last leg is level or upright. */
  arrow(start: Point[], [x, y]: Point, kind: string): void {
    const [fromX, fromY] = start.at(-1) ?? [x, y];
    const [dx, dy] = [Math.sign(x - fromX), Math.sign(y - fromY)];
    const [baseX, baseY] = [x - 7 * dx, y - 7 * dy];
    this.wire([...start, [baseX, baseY]], kind);
    const head = [x, y, baseX + 4 * dy, baseY + 4 * dx, baseX - 4 * dy, baseY - 4 * dx];
    this.shapes.push(shape("polygon", { points: head.join(" "), class: kind }));
  }

  text([x, y]: Point, text: string, kind = ""): SVGElement {
    const element = shape("text", { x, y, class: kind }, text);
    this.shapes.push(element);
    return element;
  }

  box([x, y]: Point, width: number, text: string, kind: string): void {
    const frame = { x: x - width / 2, y: y - 16, width, height: 32, rx: 5 };
    this.shapes.push(shape("rect", { ...frame, class: kind }));
    this.text([x, y], text, kind);
  }

  /** A junction of wires. */
  dot([cx, cy]: Point, kind: string): void {
    this.shapes.push(shape("circle", { cx, cy, r: 3, class: `dot ${kind}` }));
  }

  xor([x, y]: Point, kind: string): void {
    this.shapes.push(shape("circle", { cx: x, cy: y, r: XOR, class: kind }));
    const d = `M${x - XOR} ${y}h${2 * XOR}M${x} ${y - XOR}v${2 * XOR}`;
    this.shapes.push(shape("path", { d, class: kind }));
  }

  /** The finished drawing, which shows the part from `left` to `right`. */
  svg([left, right]: Point, height: number, kind: string, label: string): SVGElement {
    const viewBox = `${left} 0 ${right - left} ${height}`;
    const svg = shape("svg", { viewBox, class: kind, role: "img", "aria-label": label });
    svg.style.setProperty("--natural", `${right - left}px`);
    svg.append(...this.shapes);
    return svg;
  }
}
