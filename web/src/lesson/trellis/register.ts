// Draws a convolutional encoder after one step: its cells in a row, and each generator below them.

import { type Point, Sketch, XOR, state } from "../sketch";
import { type Code, type Shift, UNSENT } from "./protocol";

/** The height of the cells, and the distances between two cells and between two generators. */
const [ROW, PITCH, SPACING] = [46, 66, 58];
/** How far a tap's XOR lies to the right of the cell's wire, and below its junction with that wire. */
const [ASIDE, DROP] = [24, 26];

const cellX = (at: number) => 56 + at * PITCH;
const generatorY = (at: number) => ROW + 8 + (at + 1) * SPACING;

function drawCells(
  sketch: Sketch,
  { generators }: Code,
  register: number[],
  isReset: boolean,
): void {
  sketch.text([8, ROW - 16], "in", isReset ? "" : "entering");
  for (const [at, bit] of register.entries()) {
    const x = cellX(at);
    const kind = at === 0 && !isReset ? "entering" : "idle";
    sketch.arrow([[at === 0 ? 0 : x - PITCH + 16, ROW]], [x - 16, ROW], kind);
    const lowest = generators.findLastIndex(({ taps }) => taps[at]);
    const foot: Point = [x, generatorY(lowest) - DROP];
    if (lowest >= 0) sketch.wire([[x, ROW], foot], state(bit === 1));
    sketch.box([x, ROW], 32, String(bit), bit === 1 ? "cell full" : "cell");
  }
  sketch.text([cellX(0), ROW - 30], "newest", "name");
  sketch.text([cellX(register.length - 1), ROW - 30], "oldest", "name");
}

/** Draws the chain of XORs at the height `y`. Returns where the chain ends, and its value there. */
function drawTaps(
  sketch: Sketch,
  taps: boolean[],
  register: number[],
  y: number,
): [number, boolean] {
  let [end, sum] = [0, false];
  for (const at of [...taps.keys()].filter((own) => taps[own])) {
    const [x, isOne] = [cellX(at) + ASIDE, register[at] === 1];
    const branch: Point[] = [
      [cellX(at), y - DROP],
      [x, y - DROP],
    ];
    sketch.dot([cellX(at), y - DROP], state(isOne));
    if (end === 0) {
      sketch.wire([...branch, [x, y]], `tap ${state(isOne)}`);
      [end, sum] = [x, isOne];
      continue;
    }
    sketch.arrow([[end, y]], [x - XOR, y], state(sum));
    sketch.arrow(branch, [x, y - XOR], `tap ${state(isOne)}`);
    [end, sum] = [x + XOR, sum !== isOne];
    sketch.xor([x, y], state(sum));
  }
  return [end, sum];
}

/** With no `shift`, the encoder has just been reset. */
export function drawEncoder(code: Code, shift?: Shift): SVGElement {
  const { generators } = code;
  const register = shift?.register ?? generators[0]?.taps.map(() => 0) ?? [];
  const inverter = cellX(register.length) + 18;
  const port = inverter + (generators.some(({ isInverted }) => isInverted) ? 44 : -10);
  const sketch = new Sketch();
  drawCells(sketch, code, register, !shift);
  for (const [at, { octal, taps, isInverted }] of generators.entries()) {
    const y = generatorY(at);
    const [end, sum] = drawTaps(sketch, taps, register, y);
    sketch.text([20, y], octal);
    if (isInverted) {
      sketch.arrow([[end, y]], [inverter - 24, y], state(sum));
      sketch.box([inverter, y], 48, "NOT", `inverter ${state(!sum)}`);
    }
    sketch.arrow([[isInverted ? inverter + 24 : end, y]], [port, y], state(sum !== isInverted));
    const digit = shift?.label[at];
    if (digit === UNSENT) sketch.box([port + 41, y], 82, "not sent", "off");
    else sketch.box([port + 41, y], 82, digit ? `out ${digit}` : "out", digit ? "leaving" : "idle");
  }
  const label = `The encoder's register holds ${register.join(" ")}, newest bit first.`;
  return sketch.svg([-4, port + 86], generatorY(generators.length - 1) + 22, "register", label);
}
