// The testbench of rs15. README.md in the core's folder has the commands that run it.
//
// Each public module has a testbench of its own below. That testbench reads the module's inputs
// from tb/MODULE_given.hex, compares the outputs with tb/MODULE_expected.hex, and prints PASS or
// FAIL. The expected values come from cyclogen's software model, not from the RTL.
//
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_tb;
  wire [2:0] finished, failed;

  rs15_encoder_tb u_encoder (
    .finished (finished[0]),
    .failed   (failed[0])
  );
  rs15_syndrome_tb u_syndrome (
    .finished (finished[1]),
    .failed   (failed[1])
  );
  rs15_decoder_tb u_decoder (
    .finished (finished[2]),
    .failed   (failed[2])
  );

  initial begin
    if ($test$plusargs("waves")) begin
      $dumpfile("rs15.vcd");
      $dumpvars;
    end
    #1 wait (&finished);
    if (|failed) $stop;
    $finish;
  end
endmodule

module rs15_encoder_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [3:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [3:0] m_axis_tdata;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  rs15_encoder dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  rs15_stream_check #(
    .LATENCY(2), .BLOCKS(12), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .GAPLESS(1'b1),
    .NAME("rs15_encoder"),
    .SUMMARY({
      "12 messages"}),
    .GIVEN_FILE("tb/rs15_encoder_given.hex"),
    .EXPECTED_FILE("tb/rs15_encoder_expected.hex"),
    .GIVEN_BITS(4), .GIVEN_ROWS(108), .EXPECTED_BITS(5), .EXPECTED_ROWS(180),
    .FLAGS(5'h10)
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

module rs15_syndrome_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [3:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [23:0] m_axis_tdata;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  rs15_syndrome dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  rs15_stream_check #(
    .LATENCY(15), .BLOCKS(12), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .STEADY_ROWS(180),
    .NAME("rs15_syndrome"),
    .SUMMARY({
      "12 received words, 1 with a syndrome of zero"}),
    .GIVEN_FILE("tb/rs15_syndrome_given.hex"),
    .EXPECTED_FILE("tb/rs15_syndrome_expected.hex"),
    .GIVEN_BITS(4), .GIVEN_ROWS(180), .EXPECTED_BITS(25), .EXPECTED_ROWS(12),
    .FLAGS(25'h1000000)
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

module rs15_decoder_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [3:0] s_axis_tdata;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [3:0] m_axis_tdata;
  wire [2:0] m_axis_tuser;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  rs15_decoder dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata),
      .m_axis_tuser(m_axis_tuser), .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  rs15_stream_check #(
    .LATENCY(37), .BLOCKS(12), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .STEADY_ROWS(180),
    .NAME("rs15_decoder"),
    .SUMMARY({
      "12 received words: 1 with no error, 8 corrected, 3 flagged"}),
    .GIVEN_FILE("tb/rs15_decoder_given.hex"),
    .EXPECTED_FILE("tb/rs15_decoder_expected.hex"),
    .GIVEN_BITS(4), .GIVEN_ROWS(180), .EXPECTED_BITS(8), .EXPECTED_ROWS(108),
    .FLAGS(8'h90)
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

`default_nettype wire
// verilator lint_on TIMESCALEMOD
