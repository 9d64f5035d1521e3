// The testbench of crc16. README.md in the core's folder has the commands that run it.
//
// Each public module has a testbench of its own below. That testbench reads the module's inputs
// from tb/MODULE_given.hex, compares the outputs with tb/MODULE_expected.hex, and prints PASS or
// FAIL. The expected values come from cyclogen's software model, not from the RTL.
//
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_tb;
  wire [3:0] finished, failed;

  crc16_crc_tb u_crc (
    .finished (finished[0]),
    .failed   (failed[0])
  );
  crc16_crc_step_tb u_crc_step (
    .finished (finished[1]),
    .failed   (failed[1])
  );
  crc16_crc_append_tb u_crc_append (
    .finished (finished[2]),
    .failed   (failed[2])
  );
  crc16_crc_check_tb u_crc_check (
    .finished (finished[3]),
    .failed   (failed[3])
  );

  initial begin
    if ($test$plusargs("waves")) begin
      $dumpfile("crc16.vcd");
      $dumpvars;
    end
    #1 wait (&finished);
    if (|failed) $stop;
    $finish;
  end
endmodule

module crc16_crc_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire valid;
  wire [15:0] data;
  wire [15:0] crc;

  crc16_crc dut (.clk(clk), .rst(rst), .valid(valid), .data(data), .crc(crc));

  crc16_table_check #(
    .NAME("crc16_crc"),
    .SUMMARY({
      "10 data words and 2 resets in 13 clocks"}),
    .GIVEN_FILE("tb/crc16_crc_given.hex"),
    .EXPECTED_FILE("tb/crc16_crc_expected.hex"),
    .GIVEN_BITS(18), .GIVEN_ROWS(13), .EXPECTED_BITS(16), .EXPECTED_ROWS(13),
    .FLAGS(16'hffff)
  ) u_check (
    .clk    (clk),
    .done   (finished),
    .failed (failed),
    .given  ({rst, valid, data}),
    .actual ({crc})
  );
endmodule

module crc16_crc_step_tb (
  output wire finished,
  output wire failed
);
  wire [15:0] crc_in;
  wire [15:0] data;
  wire [15:0] crc_out;

  crc16_crc_step dut (.crc_in(crc_in), .data(data), .crc_out(crc_out));

  crc16_table_check #(
    .NAME("crc16_crc_step"),
    .SUMMARY({
      "8 pairs of crc_in and data"}),
    .GIVEN_FILE("tb/crc16_crc_step_given.hex"),
    .EXPECTED_FILE("tb/crc16_crc_step_expected.hex"),
    .GIVEN_BITS(32), .GIVEN_ROWS(8), .EXPECTED_BITS(16), .EXPECTED_ROWS(8),
    .FLAGS(16'hffff)
  ) u_check (
    .clk    (),
    .done   (finished),
    .failed (failed),
    .given  ({crc_in, data}),
    .actual ({crc_out})
  );
endmodule

module crc16_crc_append_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [15:0] s_axis_tdata;
  wire [1:0] s_axis_tkeep;
  wire s_axis_tlast;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [15:0] m_axis_tdata;
  wire [1:0] m_axis_tkeep;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  crc16_crc_append dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tkeep(s_axis_tkeep), .s_axis_tlast(s_axis_tlast), .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata), .m_axis_tkeep(m_axis_tkeep),
      .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid), .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  crc16_stream_check #(
    .LATENCY(5), .BLOCKS(8), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .GAPLESS(1'b1),
    .NAME("crc16_crc_append"),
    .SUMMARY({
      "8 frames of 0 to 10 bytes"}),
    .GIVEN_FILE("tb/crc16_crc_append_given.hex"),
    .EXPECTED_FILE("tb/crc16_crc_append_expected.hex"),
    .GIVEN_BITS(19), .GIVEN_ROWS(20), .EXPECTED_BITS(19), .EXPECTED_ROWS(25),
    .FLAGS(19'h70000)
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
    .given   ({s_axis_tlast, s_axis_tkeep, s_axis_tdata}),
    .actual  ({m_axis_tlast, m_axis_tkeep, m_axis_tdata})
  );
endmodule

module crc16_crc_check_tb (
  output wire finished,
  output wire failed
);
  wire clk;
  wire rst;
  wire [15:0] s_axis_tdata;
  wire [1:0] s_axis_tkeep;
  wire s_axis_tlast;
  wire s_axis_tvalid;
  wire s_axis_tready;
  wire [15:0] m_axis_tdata;
  wire [0:0] m_axis_tuser;
  wire [1:0] m_axis_tkeep;
  wire m_axis_tlast;
  wire m_axis_tvalid;
  wire m_axis_tready;

  crc16_crc_check dut (.clk(clk), .rst(rst), .s_axis_tdata(s_axis_tdata),
      .s_axis_tkeep(s_axis_tkeep), .s_axis_tlast(s_axis_tlast), .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready), .m_axis_tdata(m_axis_tdata), .m_axis_tuser(m_axis_tuser),
      .m_axis_tkeep(m_axis_tkeep), .m_axis_tlast(m_axis_tlast), .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready));

  wire reset;
  assign rst = reset;

  crc16_stream_check #(
    .LATENCY(7), .BLOCKS(16), .SINK_STALLS(1'b1), .READY_IN_RESET(1'b0), .SEED(32'h00000001),
    .STEADY_ROWS(45),
    .NAME("crc16_crc_check"),
    .SUMMARY({
      "16 frames of 0 to 12 bytes, 8 with a wrong or missing CRC"}),
    .GIVEN_FILE("tb/crc16_crc_check_given.hex"),
    .EXPECTED_FILE("tb/crc16_crc_check_expected.hex"),
    .GIVEN_BITS(19), .GIVEN_ROWS(45), .EXPECTED_BITS(20), .EXPECTED_ROWS(32),
    .FLAGS(20'hf0000)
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
    .given   ({s_axis_tlast, s_axis_tkeep, s_axis_tdata}),
    .actual  ({m_axis_tlast, m_axis_tkeep, m_axis_tuser, m_axis_tdata})
  );
endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
