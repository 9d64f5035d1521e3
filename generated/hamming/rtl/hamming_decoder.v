// Module hamming_decoder: corrects one wrong bit in each codeword, using a Meggitt decoder with 1
// error pattern
//
// Received blocks come in on s_axis, one after another, and their decoded data goes out on m_axis.
// A block is one codeword, or several codewords that are interleaved.
//
// On the tlast beat, m_axis_tuser[0] is 1 if a codeword was uncorrectable. Do not use that block's
// data. If m_axis_tuser[0] is 0, the higher bits give the largest number of symbols that were
// corrected in any one codeword, parity included. On all other beats, m_axis_tuser is zero.
//
// The decoder finds the blocks by counting beats. After a lost or extra beat, it misreads every
// later block until a reset, and a cyclic code may report those blocks as good. If your source can
// lose or add beats, generate the core with --framed.
//
//   s_axis --> intake --> syndrome --> search --> verdict --> corrector --> m_axis
//   intake --> buffer --> corrector
//   search --> corrector
//
// To correct a word, a decoder first computes the syndrome, which is the result of checking the
// word against its parity. The search finds the wrong symbols from the syndrome, in most codes with
// the help of a solver. The verdict decides whether the word is correctable, and the corrector
// repairs the received symbols. Between the stages, a beat has its first symbol in its top bits.
//
// Code       (7, 4) cyclic code: a codeword has n = 7 bits, and carries a message of k = 4 bits.
//            Any two codewords differ in at least d = 3 bits, and the decoder corrects t = 1 wrong
//            bit
// Generator  13 (octal) = x^3 + x + 1
// Roots      g(x) is zero at a^1 .. a^2, where a is the element 2 of GF(2^3) with the field
//            polynomial 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Bit order  a word starts with its highest power of x; one bit per beat
// Latency    11 clocks from the first input to the first output:
//                6 for the rest of the block to come in
//                1 for the input stages and the solver
//                4 for finding and correcting the errors
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [0:0] s_axis_tdata,   // The received word, which may have errors
  input  wire       s_axis_tvalid,  // High when the source offers a beat
  output wire       s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [0:0] m_axis_tdata,   // The corrected data
  // The status, on the tlast beat. Bit 0 is 1 if a codeword was uncorrectable. Otherwise the higher
  // bits count the corrected symbols, parity included. With several codewords, the count is the
  // largest of any one
  output wire [1:0] m_axis_tuser,
  output wire       m_axis_tlast,   // High on the last beat of a block or frame
  output wire       m_axis_tvalid,  // High when this module offers a beat
  input  wire       m_axis_tready   // High when the sink can accept a beat
);
  wire run;  // Low while the sink stalls this module.
  wire in_ready, out_valid;
  wire out_data;
  wire [1:0] out_user;
  wire out_last;

  wire beat_valid;
  wire beat_last;
  wire beat_data;
  wire beat_clear;
  wire [2:0] sum_syndromes;
  wire scan_load;
  wire scan_valid;
  wire scan_first;
  wire scan_last;
  wire scan_keep;
  wire scan_tail;
  wire search_found;
  wire received_data;
  wire verdict_failed;
  wire verdict_changes;

  // ---- Delays: a signal named x_d3 is the signal x, delayed by 3 registers ----

  reg received_data_d1_reg;
  always @(posedge clk) if (run) received_data_d1_reg <= received_data;
  reg scan_first_d1_reg;
  always @(posedge clk) if (run) scan_first_d1_reg <= scan_first;
  reg [1:0] scan_keep_d2_line_reg;
  wire scan_keep_d2 = scan_keep_d2_line_reg[1];
  always @(posedge clk) if (run) scan_keep_d2_line_reg <= {scan_keep_d2_line_reg[0], scan_keep};
  reg [1:0] scan_last_d2_line_reg;
  wire scan_last_d2 = scan_last_d2_line_reg[1];
  always @(posedge clk) if (run) scan_last_d2_line_reg <= {scan_last_d2_line_reg[0], scan_last};
  reg [1:0] scan_tail_d2_line_reg;
  wire scan_tail_d2 = scan_tail_d2_line_reg[1];
  always @(posedge clk) if (run) scan_tail_d2_line_reg <= {scan_tail_d2_line_reg[0], scan_tail};
  reg [1:0] scan_valid_d2_line_reg;
  wire scan_valid_d2 = scan_valid_d2_line_reg[1];

  always @(posedge clk) begin
    if (rst) scan_valid_d2_line_reg <= 2'h0;
    else if (run) scan_valid_d2_line_reg <= {scan_valid_d2_line_reg[0], scan_valid};
  end

  // ---- The stages ----

  // Registers the input, and finds the end of each block by counting beats.
  hamming_decoder_intake u_intake (
    .clk       (clk),
    .rst       (rst),
    .run       (run),
    .in_valid  (s_axis_tvalid),
    .in_ready  (in_ready),
    .in_data   (s_axis_tdata),
    .out_valid (beat_valid),
    .out_last  (beat_last),
    .out_data  (beat_data),
    .out_clear (beat_clear)
  );

  // Computes the syndrome (the remainder of the received word divided by g(x)).
  hamming_decoder_syndrome u_syndrome (
    .clk           (clk),
    .run           (run),
    .in_valid      (beat_valid),
    .in_data       (beat_data),
    .in_clear      (beat_clear),
    .out_syndromes (sum_syndromes)
  );

  // Steps through each block, and tells the later stages where each beat lies.
  hamming_decoder_scan u_scan (
    .clk            (clk),
    .rst            (rst),
    .run            (run),
    .solution_valid (beat_last),
    .out_load       (scan_load),
    .out_valid      (scan_valid),
    .out_first      (scan_first),
    .out_last       (scan_last),
    .out_keep       (scan_keep),
    .out_tail       (scan_tail)
  );

  // Finds the wrong bits, using a Meggitt decoder with 1 error pattern.
  hamming_decoder_search u_search (
    .clk          (clk),
    .run          (run),
    .in_syndromes (sum_syndromes),
    .scan_load    (scan_load),
    .out_found    (search_found)
  );

  // Holds a received word in registers while its errors are found.
  hamming_decoder_buffer u_buffer (
    .clk      (clk),
    .run      (run),
    .in_valid (beat_valid),
    .in_last  (beat_last),
    .in_data  (beat_data),
    .out_data (received_data)
  );

  // Counts the errors, and decides whether the word is correctable.
  hamming_decoder_verdict u_verdict (
    .clk         (clk),
    .run         (run),
    .in_found    (search_found),
    .scan_first  (scan_first_d1_reg),
    .out_failed  (verdict_failed),
    .out_changes (verdict_changes)
  );

  // Corrects each beat, and adds the status to the last output beat.
  hamming_decoder_corrector u_corrector (
    .clk          (clk),
    .rst          (rst),
    .run          (run),
    .fix_received (received_data_d1_reg),
    .fix_error    (search_found),
    .scan_valid   (scan_valid_d2),
    .scan_last    (scan_last_d2),
    .scan_keep    (scan_keep_d2),
    .scan_tail    (scan_tail_d2),
    .in_failed    (verdict_failed),
    .in_changes   (verdict_changes),
    .out_valid    (out_valid),
    .out_data     (out_data),
    .out_last     (out_last),
    .out_user     (out_user)
  );

  // ---- The handshake and the output ports ----

  assign s_axis_tready = in_ready && !rst;

  wire out_data_sent;
  wire [1:0] out_user_sent;
  wire out_last_sent;

  hamming_skid_buffer #(.WIDTH(4)) u_skid_buffer (
    .clk       (clk),
    .rst       (rst),
    .in_valid  (out_valid),
    .in_ready  (run),
    .in_beat   ({out_data, out_user, out_last}),
    .out_valid (m_axis_tvalid),
    .out_ready (m_axis_tready),
    .out_beat  ({out_data_sent, out_user_sent, out_last_sent})
  );

  assign m_axis_tdata = out_data_sent;
  assign m_axis_tuser = out_user_sent;
  assign m_axis_tlast = out_last_sent;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
