// Module rs15_decoder: corrects up to 3 wrong symbols in each codeword, using a Berlekamp-Massey
// solver with 5 multipliers and a divider, then a Chien search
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
//   s_axis --> intake --> syndrome --> solver --> search --> verdict --> corrector --> m_axis
//   intake --> buffer --> corrector
//   search --> corrector
//
// To correct a word, a decoder first computes the syndrome, which is the result of checking the
// word against its parity. The search finds the wrong symbols from the syndrome, in most codes with
// the help of a solver. The verdict decides whether the word is correctable, and the corrector
// repairs the received symbols. Between the stages, a beat has its first symbol in its top bits.
//
// Code       (15, 9) Reed-Solomon code: a codeword has n = 15 symbols of 4 bits, and carries a
//            message of k = 9 symbols. Any two codewords differ in at least d = 7 symbols, and the
//            decoder corrects t = 3 wrong symbols
// Generator  g(x) has the coefficients 1 10 15 2 4 3 1, highest power first
// Roots      g(x) is zero at a^0 .. a^5, where a is the element 2 of GF(2^4) with the field
//            polynomial 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Bit order  a word starts with its highest power of x; one symbol per beat, with its top bit first
// Latency    37 clocks from the first input to the first output:
//               14 for the rest of the block to come in
//               15 for the input stages and the solver
//                8 for finding and correcting the errors
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [3:0] s_axis_tdata,   // The received word, which may have errors
  input  wire       s_axis_tvalid,  // High when the source offers a beat
  output wire       s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [3:0] m_axis_tdata,   // The corrected data
  // The status, on the tlast beat. Bit 0 is 1 if a codeword was uncorrectable. Otherwise the higher
  // bits count the corrected symbols, parity included. With several codewords, the count is the
  // largest of any one
  output wire [2:0] m_axis_tuser,
  output wire       m_axis_tlast,   // High on the last beat of a block or frame
  output wire       m_axis_tvalid,  // High when this module offers a beat
  input  wire       m_axis_tready   // High when the sink can accept a beat
);
  wire run;  // Low while the sink stalls this module.
  wire in_ready, out_valid;
  wire [3:0] out_data;
  wire [2:0] out_user;
  wire out_last;

  wire beat_valid;
  wire beat_last;
  wire [3:0] beat_data;
  wire beat_clear;
  wire [23:0] sum_syndromes;
  wire solution_valid;
  wire [15:0] solution_lambda;
  wire [11:0] solution_omega;
  wire [1:0] solution_degree;
  wire solution_too_many;
  wire scan_load;
  wire scan_valid;
  wire scan_first;
  wire scan_last;
  wire scan_keep;
  wire scan_tail;
  wire search_found;
  wire [3:0] search_error;
  wire [1:0] search_degree;
  wire search_too_many;
  wire [3:0] received_data;
  wire verdict_failed;
  wire [1:0] verdict_changes;

  // ---- Delays: a signal named x_d3 is the signal x, delayed by 3 registers ----

  reg [4:0] scan_first_d5_line_reg;
  wire scan_first_d5 = scan_first_d5_line_reg[4];
  always @(posedge clk) if (run) scan_first_d5_line_reg <=
      {scan_first_d5_line_reg[3:0], scan_first};
  reg [5:0] scan_keep_d6_line_reg;
  wire scan_keep_d6 = scan_keep_d6_line_reg[5];
  always @(posedge clk) if (run) scan_keep_d6_line_reg <= {scan_keep_d6_line_reg[4:0], scan_keep};
  reg [5:0] scan_last_d6_line_reg;
  wire scan_last_d6 = scan_last_d6_line_reg[5];
  always @(posedge clk) if (run) scan_last_d6_line_reg <= {scan_last_d6_line_reg[4:0], scan_last};
  reg [5:0] scan_tail_d6_line_reg;
  wire scan_tail_d6 = scan_tail_d6_line_reg[5];
  always @(posedge clk) if (run) scan_tail_d6_line_reg <= {scan_tail_d6_line_reg[4:0], scan_tail};
  reg [3:0] scan_valid_d4_line_reg;
  wire scan_valid_d4 = scan_valid_d4_line_reg[3];

  always @(posedge clk) begin
    if (rst) scan_valid_d4_line_reg <= 4'h0;
    else if (run) scan_valid_d4_line_reg <= {scan_valid_d4_line_reg[2:0], scan_valid};
  end

  reg [1:0] scan_valid_d6_line_reg;
  wire scan_valid_d6 = scan_valid_d6_line_reg[1];

  always @(posedge clk) begin
    if (rst) scan_valid_d6_line_reg <= 2'h0;
    else if (run) scan_valid_d6_line_reg <= {scan_valid_d6_line_reg[0], scan_valid_d4};
  end

  reg [11:0] search_degree_d6_line_reg;
  wire [1:0] search_degree_d6 = search_degree_d6_line_reg[11:10];
  always @(posedge clk) if (run) search_degree_d6_line_reg <=
      {search_degree_d6_line_reg[9:0], search_degree};
  reg search_found_d1_reg;
  always @(posedge clk) if (run) search_found_d1_reg <= search_found;
  reg [5:0] search_too_many_d6_line_reg;
  wire search_too_many_d6 = search_too_many_d6_line_reg[5];
  always @(posedge clk) if (run) search_too_many_d6_line_reg <=
      {search_too_many_d6_line_reg[4:0], search_too_many};

  // ---- The stages ----

  // Registers the input, and finds the end of each block by counting beats.
  rs15_decoder_intake u_intake (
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

  // Computes the syndrome (the value of the received word at each root of g(x), the first root in
  // the low bits).
  rs15_decoder_syndrome u_syndrome (
    .clk           (clk),
    .run           (run),
    .in_valid      (beat_valid),
    .in_data       (beat_data),
    .in_clear      (beat_clear),
    .out_syndromes (sum_syndromes)
  );

  // Computes the error locator, using a Berlekamp-Massey solver with 5 multipliers and a divider.
  rs15_decoder_solver u_solver (
    .clk          (clk),
    .rst          (rst),
    .run          (run),
    .in_valid     (beat_last),
    .in_syndromes (sum_syndromes),
    .out_valid    (solution_valid),
    .out_lambda   (solution_lambda),
    .out_omega    (solution_omega),
    .out_degree   (solution_degree),
    .out_too_many (solution_too_many)
  );

  // Steps through each block, and tells the later stages where each beat lies.
  rs15_decoder_scan u_scan (
    .clk            (clk),
    .rst            (rst),
    .run            (run),
    .solution_valid (solution_valid),
    .out_load       (scan_load),
    .out_valid      (scan_valid),
    .out_first      (scan_first),
    .out_last       (scan_last),
    .out_keep       (scan_keep),
    .out_tail       (scan_tail)
  );

  // Finds the errors, using a Chien search and Forney's formula.
  rs15_decoder_search u_search (
    .clk          (clk),
    .run          (run),
    .in_lambda    (solution_lambda),
    .in_omega     (solution_omega),
    .in_degree    (solution_degree),
    .in_too_many  (solution_too_many),
    .scan_load    (scan_load),
    .out_found    (search_found),
    .out_error    (search_error),
    .out_degree   (search_degree),
    .out_too_many (search_too_many)
  );

  // Holds received words in a FIFO of 64 beats while their errors are found.
  rs15_decoder_buffer u_buffer (
    .clk      (clk),
    .rst      (rst),
    .run      (run),
    .in_valid (beat_valid),
    .in_data  (beat_data),
    .read     (scan_valid_d4),
    .out_data (received_data)
  );

  // Counts the errors, and decides whether the word is correctable.
  rs15_decoder_verdict u_verdict (
    .clk         (clk),
    .run         (run),
    .in_found    (search_found_d1_reg),
    .in_degree   (search_degree_d6),
    .in_too_many (search_too_many_d6),
    .scan_first  (scan_first_d5),
    .out_failed  (verdict_failed),
    .out_changes (verdict_changes)
  );

  // Corrects each beat, and adds the status to the last output beat.
  rs15_decoder_corrector u_corrector (
    .clk          (clk),
    .rst          (rst),
    .run          (run),
    .fix_received (received_data),
    .fix_error    (search_error),
    .scan_valid   (scan_valid_d6),
    .scan_last    (scan_last_d6),
    .scan_keep    (scan_keep_d6),
    .scan_tail    (scan_tail_d6),
    .in_failed    (verdict_failed),
    .in_changes   (verdict_changes),
    .out_valid    (out_valid),
    .out_data     (out_data),
    .out_last     (out_last),
    .out_user     (out_user)
  );

  // ---- The handshake and the output ports ----

  assign s_axis_tready = in_ready && !rst;

  wire [3:0] out_data_sent;
  wire [2:0] out_user_sent;
  wire out_last_sent;

  rs15_skid_buffer #(.WIDTH(8)) u_skid_buffer (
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
