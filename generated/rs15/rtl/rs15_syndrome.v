// Module rs15_syndrome: received word at each root of g(x), the first root in the low bits
//
// Takes one codeword's symbols and gives one beat, which is zero exactly if they are a codeword.
//
//   s_axis --> sum --> register --> m_axis
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Bit order  highest power first; one symbol a beat, with its top bit first
// Latency    15 clocks from the first input to the first output:
//                1 for the result
//               14 for the word's later beats
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_syndrome (
  input  wire        clk,            // Clock; every register uses the rising edge
  input  wire        rst,            // Reset, active high: drops all data in flight
  input  wire [3:0]  s_axis_tdata,   // Received symbols
  input  wire        s_axis_tvalid,  // The source offers a beat
  output wire        s_axis_tready,  // This module takes the beat; low during a reset
  output wire [23:0] m_axis_tdata,   // The parity checks (syndrome): zero if no error is seen
  output wire        m_axis_tlast,   // Always 1, as the syndrome is one beat
  output wire        m_axis_tvalid,  // This module offers a beat
  input  wire        m_axis_tready   // The sink takes the beat
);
  wire run;  // Low while the sink holds the circuit still.

  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] beat_reg;
  reg beat_last_reg;  // At 14.

  always @(posedge clk) begin
    if (rst) begin
      beat_reg <= 4'h1;
      beat_last_reg <= 1'b0;
    end else if (run && s_axis_tvalid) begin
      beat_reg <= {beat_reg[2:0], beat_reg[3] ^ beat_reg[0]};
      beat_last_reg <= (beat_reg & 4'hb) == 4'h0;
    end
  end

  wire [23:0] sum;
  reg [23:0] result_reg;
  reg valid_reg;

  rs15_syndrome_sum u_sum (
    .clk           (clk),
    .rst           (rst),
    .run           (run),
    .in_valid      (s_axis_tvalid),
    .in_restart    (beat_last_reg),
    .in_data       (s_axis_tdata),
    .out_syndromes (sum)
  );

  always @(posedge clk) begin
    if (rst) valid_reg <= 1'b0;
    else if (run) valid_reg <= s_axis_tvalid && beat_last_reg;
  end

  always @(posedge clk) if (run) result_reg <= sum;

  // ---- The ports ----

  assign s_axis_tready = run && !rst;
  assign run = m_axis_tready || !valid_reg;
  assign m_axis_tvalid = valid_reg;
  assign m_axis_tdata = result_reg;
  assign m_axis_tlast = 1'b1;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
