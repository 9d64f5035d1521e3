// An encoder, an error injector and a decoder in a loop, for the Lattice iCEstick.
//
//   counter --> rs_encoder --> (+) --> rs_decoder --> compare --> LEDs
//                    errors ----^
//
// Blocks take turns to have 0, 1 and 2 wrong symbols. The green LED stays on while every message
// comes back right with the right count; the red ones count the repaired blocks.

`default_nettype none

module top (
  input  wire       clk,
  output wire [3:0] red,
  output wire       green
);
  reg [3:0] boot_reg = 4'h0;
  wire rst = !boot_reg[3];
  always @(posedge clk) if (rst) boot_reg <= boot_reg + 1'b1;

  reg [3:0] sent_reg;
  wire [3:0] coded;
  wire ready, coded_valid, coded_last;

  always @(posedge clk) sent_reg <= rst ? 4'h0 : sent_reg + {3'h0, ready};

  rs_encoder u_encoder (
    .clk(clk), .rst(rst), .s_axis_tdata(sent_reg), .s_axis_tvalid(1'b1), .s_axis_tready(ready),
    .m_axis_tdata(coded), .m_axis_tvalid(coded_valid), .m_axis_tlast(coded_last)
  );

  // The injector: `phase_reg` runs through 16 values, so the errors drift through the 15 places.
  reg [3:0] phase_reg;
  reg [1:0] due_reg, left_reg;
  wire [1:0] due_next = due_reg == 2'd2 ? 2'd0 : due_reg + 1'b1;
  wire strike = left_reg != 2'd0 && phase_reg[1:0] == 2'd0;
  wire [3:0] noisy = strike ? coded ^ {phase_reg[3:2], 2'b01} : coded;

  always @(posedge clk) begin
    if (rst) begin
      {phase_reg, due_reg, left_reg} <= 8'h00;
    end else if (coded_valid) begin
      phase_reg <= phase_reg + 1'b1;
      if (coded_last) {due_reg, left_reg} <= {due_next, due_next};
      else if (strike) left_reg <= left_reg - 1'b1;
    end
  end

  wire [3:0] decoded;
  wire [2:0] status;
  wire decoded_valid, decoded_last;

  rs_decoder u_decoder (
    .clk(clk), .rst(rst), .s_axis_tdata(noisy), .s_axis_tvalid(coded_valid), .s_axis_tready(),
    .m_axis_tdata(decoded), .m_axis_tvalid(decoded_valid), .m_axis_tlast(decoded_last),
    .m_axis_tuser(status)
  );

  reg [3:0] expected_reg;
  reg [1:0] count_reg;
  reg [21:0] repaired_reg;
  reg good_reg;

  always @(posedge clk) begin
    if (rst) begin
      {expected_reg, count_reg, repaired_reg, good_reg} <= 29'd1;
    end else if (decoded_valid) begin
      expected_reg <= expected_reg + 1'b1;
      if (decoded != expected_reg || decoded_last && status != {count_reg, 1'b0}) good_reg <= 1'b0;
      if (decoded_last) count_reg <= count_reg == 2'd2 ? 2'd0 : count_reg + 1'b1;
      if (decoded_last && status[2:1] != 2'd0) repaired_reg <= repaired_reg + 1'b1;
    end
  end

  assign {red, green} = {repaired_reg[21:18], good_reg};
endmodule

`default_nettype wire
