// Draws a shift register after one clock, with the wires that carried something on that clock marked.

import type { Clock, Code, Role } from "./protocol";
import { type Point, Sketch, XOR, shape, state } from "./sketch";

/** The heights of the feedback wire, of the gate and the multipliers, of the cells, and of the ports. */
const [BUS, MIDDLE, ROW, PORT] = [30, 68, 116, 170];
const HEIGHT = 200;

const port = (name: string, value: number | null) => (value === null ? name : `${name} ${value}`);

/** Draws the cells and their taps. Returns where the first tap and the last cell's output are. */
function drawCells(sketch: Sketch, code: Code, role: Role, clock: Clock): [number, number] {
  const fed = state(Boolean(clock.feedback));
  const [width, lead] = code.m === 1 ? [26, 14] : [36, 24];
  const taps = code.generator.toReversed();
  const first = 28;
  let x = first - lead;
  for (const [at, value] of clock.register.toReversed().entries()) {
    const tap = taps[at] ?? 0;
    const [middle, next] = [x + lead, x + (tap === 0 ? 10 : 2 * lead + 6)];
    if (at === 0 && role === "encoder") {
      const corner: Point[] = [
        [middle, BUS],
        [middle, ROW],
      ];
      sketch.arrow(corner, [next, ROW], `tap ${fed}`);
    } else {
      sketch.arrow([[at === 0 ? middle : x, ROW]], [next, ROW], "idle");
      if (tap !== 0) {
        sketch.arrow([[middle, BUS]], [middle, ROW - XOR], `tap ${fed}`);
        sketch.xor([middle, ROW], fed);
      }
    }
    if (tap !== 0 && code.m > 1) sketch.box([middle, MIDDLE], 44, `×${tap}`, fed);
    const centre = next + width / 2;
    sketch.box([centre, ROW], width, String(value), value === 0 ? "cell" : "cell full");
    const name = sketch.text([centre, ROW + 28], "r", "name");
    name.append(shape("tspan", { dy: 3 }, String(at)));
    x = next + width;
  }
  return [first, x];
}

/** `count` is the number of `clock`. */
export function drawRegister(code: Code, role: Role, clock: Clock, count: number): SVGElement {
  const sketch = new Sketch();
  const [first, last] = drawCells(sketch, code, role, clock);
  const fed = state(Boolean(clock.feedback));
  const entering = clock.input === null ? "idle" : "entering";
  const end = last + (role === "encoder" ? 66 : 20);
  const loop: Point[] = [
    [end, role === "encoder" ? MIDDLE : ROW],
    [end, BUS],
    [first, BUS],
  ];
  sketch.text([(first + end) / 2, BUS - 15], port("feedback", clock.feedback), fed);
  if (role === "encoder") {
    const isOn = clock.input !== null;
    const isParity = count <= code.n && clock.output !== null && !isOn;
    const branch: Point[] = [
      [last + 12, ROW],
      [last + 12, PORT + 12],
    ];
    sketch.wire(loop, fed);
    sketch.arrow([[last, ROW]], [end - XOR, ROW], "idle");
    sketch.arrow([[end, ROW]], [end, MIDDLE + 16], fed);
    sketch.xor([end, ROW], fed);
    sketch.box([end, MIDDLE], 76, isOn ? "gate on" : "gate off", isOn ? "gate on" : "gate off");
    sketch.arrow([[end, PORT]], [end, ROW + XOR], entering);
    sketch.box([end, PORT + 12], 56, port("in", clock.input), entering);
    const leaving = isParity ? "leaving" : "idle";
    sketch.arrow(branch, [last - 8, PORT + 12], leaving);
    sketch.box([last - 52, PORT + 12], 86, port("parity", isParity ? clock.output : null), leaving);
  } else {
    sketch.wire([[last, ROW], ...loop], fed);
    sketch.arrow([[first, PORT]], [first, ROW + XOR], entering);
    sketch.box([first + 2, PORT + 12], 56, port("in", clock.input), entering);
  }
  const [left, right] = [Math.min(0, last - 98), end + (role === "encoder" ? 42 : 6)];
  const label = `The ${role}'s register holds ${clock.register.join(" ")}, highest cell first.`;
  return sketch.svg([left, right], HEIGHT, "register", label);
}
