// Module rs15_decoder_intake: registers the input, and finds the end of each block by counting
// beats
//
// This input stage of the decoder registers each beat, and counts the beats to find the last beat
// of each block. If a block does not fill its last beat, the unused bits are set to zero.
//
// Latency    1 clock from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_intake (
  input  wire       clk,        // Clock; every register uses the rising edge
  input  wire       rst,        // Reset, active high: drops all data in flight
  input  wire       run,        // Clock enable: low stalls this module
  input  wire       in_valid,   // High when the other ports with this prefix are valid
  output wire       in_ready,   // High when the receiver can accept those ports' values
  input  wire [3:0] in_data,    // The beat's symbols, the first in the top bits
  output wire       out_valid,  // High when the other ports with this prefix are valid
  output wire       out_last,   // The block's last beat; never high without valid
  output wire [3:0] out_data,   // The beat's symbols, the first in the top bits
  output wire       out_clear   // Clears the syndrome: on a last beat, and after a reset
);
  // beat_reg counts from 0 to 14, as an LFSR, so its value is not the count in binary.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg [3:0] beat_reg;
  reg beat_last_reg;  // High at count 14.

  always @(posedge clk) begin
    if (rst) begin
      beat_reg <= 4'h1;
      beat_last_reg <= 1'b0;
    end else if (run && in_valid) begin
      beat_reg <= {beat_reg[2:0], beat_reg[3] ^ beat_reg[0]};
      beat_last_reg <= (beat_reg & 4'hb) == 4'h0;
    end
  end

  reg valid_reg, last_reg;
  reg [3:0] data_reg;

  always @(posedge clk) begin
    if (rst) {valid_reg, last_reg} <= 2'b00;
    else if (run) {valid_reg, last_reg} <= {in_valid, in_valid && beat_last_reg};
  end

  always @(posedge clk) if (run) data_reg <= in_data;

  assign in_ready = run;
  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_data = data_reg;

  reg clear_reg;
  always @(posedge clk) begin
    if (rst) clear_reg <= 1'b1;
    else if (run) clear_reg <= in_valid && beat_last_reg;
  end
  assign out_clear = clear_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
