// Module hamming_syndrome: checks a word for errors by computing its syndrome (the remainder of the
// received word divided by g(x))
//
// The symbols of one received word come in on s_axis, and one beat with the word's syndrome goes
// out on m_axis. The syndrome is the result of checking the word against its parity. It is zero if
// the word is a codeword, and otherwise depends only on the errors. This module corrects nothing.
//
//   s_axis --> sum --> register --> m_axis
//
// Code       (7, 4) cyclic code: a codeword has n = 7 bits, and carries a message of k = 4 bits.
//            Any two codewords differ in at least d = 3 bits, and the decoder corrects t = 1 wrong
//            bit
// Generator  13 (octal) = x^3 + x + 1
// Roots      g(x) is zero at a^1 .. a^2, where a is the element 2 of GF(2^3) with the field
//            polynomial 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Bit order  a word starts with its highest power of x; one bit per beat
// Latency    7 clocks from the first input to the first output:
//                1 for the output register
//                6 for the rest of the word to come in
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_syndrome (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [0:0] s_axis_tdata,   // The received word, which may have errors
  input  wire       s_axis_tvalid,  // High when the source offers a beat
  output wire       s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [2:0] m_axis_tdata,   // The syndrome, which is zero if no error is detected
  output wire       m_axis_tlast,   // Always 1, because the syndrome is a single beat
  output wire       m_axis_tvalid,  // High when this module offers a beat
  input  wire       m_axis_tready   // High when the sink can accept a beat
);
  wire run;  // Low while the sink stalls this module.

  // beat_reg counts from 0 to 6, as an LFSR, so its value is not the count in binary.
  // Each flag is a register, so it is decoded from the state one count earlier.
  reg [2:0] beat_reg;
  reg beat_last_reg;  // High at count 6.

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

  // ---- The handshake and the output ports ----

  assign s_axis_tready = run && !rst;
  assign run = m_axis_tready || !valid_reg;
  assign m_axis_tvalid = valid_reg;
  assign m_axis_tdata = result_reg;
  assign m_axis_tlast = 1'b1;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
