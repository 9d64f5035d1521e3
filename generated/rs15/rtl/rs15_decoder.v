// Module rs15_decoder: Berlekamp-Massey solver with 5 multipliers and a divider; Chien search
//
// Takes blocks back to back and corrects them. On the tlast beat m_axis_tuser[0] is 1 if a codeword
// is uncorrectable, and then the block's data mean nothing. Otherwise the bits above it count the
// changes made in a codeword, parity included. On other beats m_axis_tuser is zero.
//
// It finds the blocks by counting beats. After a lost or extra beat every later block is misread
// until a reset, and a cyclic code may pass them as good. If that can happen, use --framed.
//
//   s_axis --> intake --> syndrome --> solver --> search --> verdict --> corrector --> m_axis
//   intake --> buffer --> corrector
//   search --> corrector
//
// Inside, a beat has its first symbol on top.
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Bit order  highest power first; one symbol a beat, with its top bit first
// Latency    37 clocks from the first input to the first output:
//               14 for the rest of the block to come in
//               15 for the input stages and the solver
//                8 for finding and adding the errors
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [3:0] s_axis_tdata,   // Received symbols
  input  wire       s_axis_tvalid,  // The source offers a beat
  output wire       s_axis_tready,  // This module takes the beat; low during a reset
  output wire [3:0] m_axis_tdata,   // Corrected symbols
  output wire [2:0] m_axis_tuser,   // With tlast: {symbols changed, uncorrectable}
  output wire       m_axis_tlast,   // The last beat of a block or frame
  output wire       m_axis_tvalid,  // This module offers a beat
  input  wire       m_axis_tready   // The sink takes the beat
);
  wire run;  // Low while the sink holds the circuit still.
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

  // ---- Delays: NAME_dN is NAME after N registers ----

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

  // Counts the beats of each block.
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

  // Received word at each root of g(x), the first root in the low bits.
  rs15_decoder_syndrome u_syndrome (
    .clk           (clk),
    .run           (run),
    .in_valid      (beat_valid),
    .in_data       (beat_data),
    .in_clear      (beat_clear),
    .out_syndromes (sum_syndromes)
  );

  // Berlekamp-Massey solver with 5 multipliers and a divider.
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

  // Says what each beat of a block holds.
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

  // Chien search and Forney's formula.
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

  // FIFO of 64 beats.
  rs15_decoder_buffer u_buffer (
    .clk      (clk),
    .rst      (rst),
    .run      (run),
    .in_valid (beat_valid),
    .in_data  (beat_data),
    .read     (scan_valid_d4),
    .out_data (received_data)
  );

  // Counts the errors, and decides whether the word was within reach.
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

  // Corrects the word, and holds its last beat for the verdict.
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

  // ---- The ports ----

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
