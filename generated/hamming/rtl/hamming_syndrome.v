// Module hamming_syndrome: remainder of the received word by g(x)
//
// Takes one codeword's symbols and gives one beat, which is zero exactly if they are a codeword.
//
//   s_axis --> sum --> register --> m_axis
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Bit order  highest power first; one bit a beat
// Latency    7 clocks from the first input to the first output:
//                1 for the result
//                6 for the word's later beats
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_syndrome (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [0:0] s_axis_tdata,   // Received symbols
  input  wire       s_axis_tvalid,  // The source offers a beat
  output wire       s_axis_tready,  // This module takes the beat; low during a reset
  output wire [2:0] m_axis_tdata,   // The parity checks (syndrome): zero if no error is seen
  output wire       m_axis_tlast,   // Always 1, as the syndrome is one beat
  output wire       m_axis_tvalid,  // This module offers a beat
  input  wire       m_axis_tready   // The sink takes the beat
);
  wire run;  // Low while the sink holds the circuit still.

  // An LFSR counts to 7. Each flag is set from the state just before its own.
  reg [2:0] beat_reg;
  reg beat_last_reg;  // At 6.

  always @(posedge clk) begin
    if (rst) begin
      beat_reg <= 3'h1;
      beat_last_reg <= 1'b0;
    end else if (run && s_axis_tvalid) begin
      beat_reg <= {beat_reg[1:0], beat_reg[2] ^ beat_reg[0]};
      beat_last_reg <= (beat_reg & 3'h5) == 3'h0;
    end
  end

  wire [2:0] sum;
  reg [2:0] result_reg;
  reg valid_reg;

  hamming_syndrome_sum u_sum (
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
