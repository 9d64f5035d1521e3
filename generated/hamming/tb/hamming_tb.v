// The testbench of hamming. README.md in the core's folder has the commands that run it.
//
// Each public module has a testbench of its own below. That testbench reads the module's inputs
// from tb/MODULE_given.hex, compares the outputs with tb/MODULE_expected.hex, and prints PASS or
// FAIL. The expected values come from cyclogen's software model, not from the RTL.
//
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_tb;
  wire [4:0] finished, failed;

  hamming_encoder_tb u_encoder (
    .finished (finished[0]),
    .failed   (failed[0])
  );
  hamming_syndrome_tb u_syndrome (
    .finished (finished[1]),
    .failed   (failed[1])
  );
  hamming_decoder_tb u_decoder (
    .finished (finished[2]),
    .failed   (failed[2])
  );
  hamming_gf_add_tb u_gf_add (
    .finished (finished[3]),
    .failed   (failed[3])
  );
  hamming_gf_mul_tb u_gf_mul (
    .finished (finished[4]),
    .failed   (failed[4])
  );

  initial begin
    if ($test$plusargs("waves")) begin
      $dumpfile("hamming.vcd");
      $dumpvars;
    end
    #1 wait (&finished);
    if (|failed) $stop;
    $finish;
  end
endmodule

module hamming_encoder_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [0:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [0:0] m_axis_tdata;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  hamming_encoder dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  hamming_stream_check #(
    .LATENCY(1), .BLOCKS(16), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .GAPLESS(1'b1),
    .NAME("hamming_encoder"),
    .SUMMARY({
      "all 16 messages"}),
    .GIVEN_FILE("tb/hamming_encoder_given.hex"),
    .EXPECTED_FILE("tb/hamming_encoder_expected.hex"),
    .GIVEN_BITS(1), .GIVEN_ROWS(64), .EXPECTED_BITS(2), .EXPECTED_ROWS(112),
    .FLAGS(2'h2)
  ) u_check (
    .clk     (clk),
    .done    (finished),
    .failed  (failed),
    .reset   (reset),
    .s_valid (s_axis_tvalid),
    .s_ready (s_axis_tready),
    .m_valid (m_axis_tvalid),
    .m_ready (m_axis_tready),
    .locked  (1'b0),
    .given   ({s_axis_tdata}),
    .actual  ({m_axis_tlast, m_axis_tdata})
  );
endmodule

module hamming_syndrome_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [0:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [2:0] m_axis_tdata;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  hamming_syndrome dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  hamming_stream_check #(
    .LATENCY(7), .BLOCKS(16), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .STEADY_ROWS(112),
    .NAME("hamming_syndrome"),
    .SUMMARY({
      "16 received words, 2 with a syndrome of zero"}),
    .GIVEN_FILE("tb/hamming_syndrome_given.hex"),
    .EXPECTED_FILE("tb/hamming_syndrome_expected.hex"),
    .GIVEN_BITS(1), .GIVEN_ROWS(112), .EXPECTED_BITS(4), .EXPECTED_ROWS(16),
    .FLAGS(4'h8)
  ) u_check (
    .clk     (clk),
    .done    (finished),
    .failed  (failed),
    .reset   (reset),
    .s_valid (s_axis_tvalid),
    .s_ready (s_axis_tready),
    .m_valid (m_axis_tvalid),
    .m_ready (m_axis_tready),
    .locked  (1'b0),
    .given   ({s_axis_tdata}),
    .actual  ({m_axis_tlast, m_axis_tdata})
  );
endmodule

module hamming_decoder_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [0:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [0:0] m_axis_tdata;
  wire [1:0] m_axis_tuser;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  hamming_decoder dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tuser(m_axis_tuser), .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  hamming_stream_check #(
    .LATENCY(11), .BLOCKS(16), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .STEADY_ROWS(112),
    .NAME("hamming_decoder"),
    .SUMMARY({
      "16 received words: 2 with no error, 14 corrected, 0 flagged"}),
    .GIVEN_FILE("tb/hamming_decoder_given.hex"),
    .EXPECTED_FILE("tb/hamming_decoder_expected.hex"),
    .GIVEN_BITS(1), .GIVEN_ROWS(112), .EXPECTED_BITS(4), .EXPECTED_ROWS(64),
    .FLAGS(4'ha)
  ) u_check (
    .clk     (clk),
    .done    (finished),
    .failed  (failed),
    .reset   (reset),
    .s_valid (s_axis_tvalid),
    .s_ready (s_axis_tready),
    .m_valid (m_axis_tvalid),
    .m_ready (m_axis_tready),
    .locked  (1'b0),
    .given   ({s_axis_tdata}),
    .actual  ({m_axis_tlast, m_axis_tuser, m_axis_tdata})
  );
endmodule

module hamming_gf_add_tb (
  output wire finished,
  output wire failed
);
  wire [2:0] a;
  wire [2:0] b;
  wire [2:0] y;

  hamming_gf_add dut (.a(a), .b(b), .y(y));

  hamming_table_check #(
    .NAME("hamming_gf_add"),
    .SUMMARY({
      "16 pairs of inputs"}),
    .GIVEN_FILE("tb/hamming_gf_add_given.hex"),
    .EXPECTED_FILE("tb/hamming_gf_add_expected.hex"),
    .GIVEN_BITS(6), .GIVEN_ROWS(16), .EXPECTED_BITS(3), .EXPECTED_ROWS(16),
    .FLAGS(3'h7)
  ) u_check (
    .clk    (),
    .done   (finished),
    .failed (failed),
    .given  ({a, b}),
    .actual ({y})
  );
endmodule

module hamming_gf_mul_tb (
  output wire finished,
  output wire failed
);
  wire [2:0] a;
  wire [2:0] b;
  wire [2:0] y;

  hamming_gf_mul dut (.a(a), .b(b), .y(y));

  hamming_table_check #(
    .NAME("hamming_gf_mul"),
    .SUMMARY({
      "16 pairs of inputs"}),
    .GIVEN_FILE("tb/hamming_gf_mul_given.hex"),
    .EXPECTED_FILE("tb/hamming_gf_mul_expected.hex"),
    .GIVEN_BITS(6), .GIVEN_ROWS(16), .EXPECTED_BITS(3), .EXPECTED_ROWS(16),
    .FLAGS(3'h7)
  ) u_check (
    .clk    (),
    .done   (finished),
    .failed (failed),
    .given  ({a, b}),
    .actual ({y})
  );
endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
