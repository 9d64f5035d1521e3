"""The soft Golay decoder in Gaussian noise: its RTL, its model, `ber`, and maximum likelihood."""

import json
from dataclasses import replace

import numpy as np
from cores import FailureError, core, cyclogen, manifest, succeed
from manual import digits
from numpy.typing import NDArray
from soft import GOLAY

FLAGS = "--code golay --extend --soft 5 --chase 4"
CODEWORDS = np.array([replace(GOLAY, extend=True).block(digits(m, 12, 1), 1) for m in range(4096)])
# Where maximum likelihood loses about one word in a thousand, and how far behind Chase may be.
EBN0, MARGIN = 4.25, 0.25
BENCH = """module bench;
  reg clk = 0, rst = 1, valid = 0;
  reg [4:0] value;
  wire ready, data, shown, last;
  integer file /* verilator public */;
  integer next, idle = 0;
  dut_decoder dut (.clk(clk), .rst(rst), .s_axis_tdata(value), .s_axis_tvalid(valid),
    .s_axis_tready(ready), .m_axis_tdata(data), .m_axis_tvalid(shown), .m_axis_tlast(last),
    .m_axis_tuser(), .m_axis_tready(1'b1));
  initial file = $fopen("values.bin", "rb");
  always #1 clk = !clk;
  always @(posedge clk) begin
    rst <= 0;
    if (!rst && shown) $write("%b", data);
    if (!rst && shown && last) $write("\\n");
    if (ready) next = $fgetc(file);
    if (ready) {valid, value} <= {next >= 0, next[4:0]};
    idle <= valid ? 0 : idle + 1;
    if (idle == 200) $finish;
  end
endmodule
"""


def transmit(ebn0: float, words: int) -> tuple[NDArray[np.int64], NDArray[np.float32]]:
    """Random messages, and what is received of their codewords."""
    rng = np.random.default_rng(1)
    messages = rng.integers(4096, size=words)
    noise = rng.normal(0, 10 ** (-ebn0 / 20), (words, 24))
    return messages, (1 - 2 * CODEWORDS[messages] + noise).astype(np.float32)


def check_rtl(words: int) -> None:
    """The RTL and the model must agree on every word, and `ber` on the share that is wrong."""
    messages, received = transmit(EBN0, words)
    values = np.clip(np.rint(8 * received), -16, 15).astype(np.int8)
    lines = "\n".join(" ".join(map(str, word)) for word in values.tolist())
    modelled = [line[:12] for line in cyclogen(f"decode {FLAGS}", stdin=lines).splitlines()]
    with core(f"{FLAGS} --only decoder") as folder:
        values.tofile(folder / "values.bin")
        (folder / "bench.v").write_text(BENCH)
        options = ["--binary", "-Wno-fatal", "-Wno-lint", "--top-module", "bench", "-o", "sim"]
        succeed(["verilator", *options, "bench.v", *manifest(folder)["rtl"]], folder)
        simulated = succeed([folder / "obj_dir/sim"], folder).splitlines()[:words]
    if simulated != modelled:
        raise FailureError("the RTL and the model differ")
    errors = int(np.sum(np.array([int(line, 2) for line in simulated]) != messages))
    report = cyclogen(f"ber {FLAGS} --ebn0 {EBN0} --errors {words} --words {words} --json")
    stated = json.loads(report)["points"][0]["simulated"]["errors"]
    print(f"     of {words} words, the RTL loses {errors}, and `ber` {stated}", flush=True)
    if abs(errors - stated) > 4 * (errors + stated) ** 0.5:
        raise FailureError("`ber` has another error rate")


def check_likelihood(words: int) -> None:
    """With a little more signal, Chase must do as well as the best decoder on unrounded values."""
    messages, received = transmit(EBN0, words)
    signs = (1 - 2 * CODEWORDS.T).astype(np.float32)
    best = np.concatenate([(part @ signs).argmax(axis=1) for part in np.array_split(received, 200)])
    ideal = float(np.mean(best != messages))
    report = cyclogen(f"ber {FLAGS} --ebn0 {EBN0},{EBN0 + MARGIN} --errors 1000 --json")
    same, ahead = (point["fer"] for point in json.loads(report)["points"])
    print(f"     maximum likelihood {ideal:.2e}; Chase {same:.2e}, and {MARGIN} dB on {ahead:.2e}")
    if not ahead < ideal < same * 1.1:
        raise FailureError(f"Chase is not within {MARGIN} dB")
