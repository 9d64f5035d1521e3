// Module hamming_decoder: Meggitt decoder with 1 pattern
//
// Takes blocks back to back and corrects them. On the tlast beat m_axis_tuser[0] is 1 if a codeword
// is uncorrectable, and then the block's data mean nothing. Otherwise the bits above it count the
// changes made in a codeword, parity included. On other beats m_axis_tuser is zero.
//
// It finds the blocks by counting beats. After a lost or extra beat every later block is misread
// until a reset, and a cyclic code may pass them as good. If that can happen, use --framed.
//
//   s_axis --> intake --> syndrome --> search --> verdict --> corrector --> m_axis
//   intake --> buffer --> corrector
//   search --> corrector
//
// Inside, a beat has its first symbol on top.
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Bit order  highest power first; one bit a beat
// Latency    11 clocks from the first input to the first output:
//                6 for the rest of the block to come in
//                1 for the input stages and the solver
//                4 for finding and adding the errors
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module hamming_decoder (
  input  wire       clk,            // Clock; every register uses the rising edge
  input  wire       rst,            // Reset, active high: drops all data in flight
  input  wire [0:0] s_axis_tdata,   // Received symbols
  input  wire       s_axis_tvalid,  // The source offers a beat
  output wire       s_axis_tready,  // This module takes the beat; low during a reset
  output wire [0:0] m_axis_tdata,   // Corrected symbols
  output wire [1:0] m_axis_tuser,   // With tlast: {symbols changed, uncorrectable}
  output wire       m_axis_tlast,   // The last beat of a block or frame
  output wire       m_axis_tvalid,  // This module offers a beat
  input  wire       m_axis_tready   // The sink takes the beat
);
  wire run;  // Low while the sink holds the circuit still.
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

  // ---- Delays: NAME_dN is NAME after N registers ----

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

  // Counts the beats of each block.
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

  // Remainder of the received word by g(x).
  hamming_decoder_syndrome u_syndrome (
    .clk           (clk),
    .run           (run),
    .in_valid      (beat_valid),
    .in_data       (beat_data),
    .in_clear      (beat_clear),
    .out_syndromes (sum_syndromes)
  );

  // Says what each beat of a block holds.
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

  // Meggitt decoder with 1 pattern.
  hamming_decoder_search u_search (
    .clk          (clk),
    .run          (run),
    .in_syndromes (sum_syndromes),
    .scan_load    (scan_load),
    .out_found    (search_found)
  );

  // Holds a word in registers.
  hamming_decoder_buffer u_buffer (
    .clk      (clk),
    .run      (run),
    .in_valid (beat_valid),
    .in_last  (beat_last),
    .in_data  (beat_data),
    .out_data (received_data)
  );

  // Counts the errors, and decides whether the word was within reach.
  hamming_decoder_verdict u_verdict (
    .clk         (clk),
    .run         (run),
    .in_found    (search_found),
    .scan_first  (scan_first_d1_reg),
    .out_failed  (verdict_failed),
    .out_changes (verdict_changes)
  );

  // Corrects the word, and holds its last beat for the verdict.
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

  // ---- The ports ----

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
