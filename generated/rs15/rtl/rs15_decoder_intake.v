// Module rs15_decoder_intake: counts the beats of each block
//
// Registers each beat, marks the last of a block, and clears the lanes that lie past its end.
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
  input  wire       in_valid,   // High while the other ports with this prefix hold a value
  output wire       in_ready,   // High if the receiver takes the value that valid offers
  input  wire [3:0] in_data,    // The beat's symbols, the first in the top bits
  output wire       out_valid,  // High while the other ports with this prefix hold a value
  output wire       out_last,   // The block's last beat; never high without valid
  output wire [3:0] out_data,   // The beat's symbols, the first in the top bits
  output wire       out_clear   // Clears the parity checks: on a last beat, and after a reset
);
  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] beat_reg;
  reg beat_last_reg;  // At 14.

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
  assign {out_valid, out_last, out_data} = {valid_reg, last_reg, data_reg};

  reg clear_reg;
  always @(posedge clk) begin
    if (rst) clear_reg <= 1'b1;
    else if (run) clear_reg <= in_valid && beat_last_reg;
  end
  assign out_clear = clear_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
