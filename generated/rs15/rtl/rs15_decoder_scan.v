// Module rs15_decoder_scan: says what each beat of a block holds
//
// Starts when a block's solution is there, and then counts its beats, one each clock.
//
// Latency    1 clock from a solution to the marks of its block's first beat
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder_scan (
  input  wire       clk,             // Clock; every register uses the rising edge
  input  wire       rst,             // Reset, active high: drops all data in flight
  input  wire       run,             // Clock enable: low stalls this module
  input  wire       solution_valid,  // High while the other ports with this prefix hold a value
  output wire       out_load,        // The search loads a solution, a clock before the first beat
  output wire       out_valid,       // A beat is being scanned
  output wire       out_first,       // The beat is the first of a codeword
  output wire       out_last,        // The block's last beat
  output wire       out_keep,        // Some lanes of the beat go to the output
  output wire       out_tail         // No later beat of the block goes to the output
);
  reg scanning_reg;
  reg beat_last_reg;

  always @(posedge clk) begin
    if (rst) scanning_reg <= 1'b0;
    else if (run) scanning_reg <= solution_valid || (scanning_reg && !beat_last_reg);
  end

  assign out_valid = scanning_reg;
  assign out_load = solution_valid;

  reg first_reg;
  always @(posedge clk) if (run) first_reg <= solution_valid;
  assign out_first = first_reg;

  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] beat_reg;
  reg beat_keep_end_reg;  // At 8.
  reg beat_keep_reg;  // From 0 to beat_keep_end_reg.

  always @(posedge clk) begin
    if (rst) begin
      beat_reg <= 4'h1;
      beat_last_reg <= 1'b0;
      beat_keep_end_reg <= 1'b0;
      beat_keep_reg <= 1'b1;
    end else if (run && scanning_reg) begin
      beat_reg <= {beat_reg[2:0], beat_reg[3] ^ beat_reg[0]};
      beat_last_reg <= (beat_reg & 4'hb) == 4'h0;
      beat_keep_end_reg <= (beat_reg) == 4'h5;
      beat_keep_reg <= beat_last_reg || (beat_keep_reg && !beat_keep_end_reg);
    end
  end

  assign out_last = beat_last_reg;
  assign out_keep = beat_keep_reg;
  assign out_tail = beat_keep_end_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
