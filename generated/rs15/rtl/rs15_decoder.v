// Module rs15_decoder: Berlekamp-Massey solver with 5 multipliers and a divider; Chien search
//
// Takes blocks back to back and corrects them. On the tlast beat m_axis_tuser[0] is 1 if a codeword
// is uncorrectable, and then the block's data mean nothing. Otherwise the bits above it count the
// changes made in a codeword, parity included. On other beats m_axis_tuser is zero.
//
// It finds the blocks by counting beats. After a lost or extra beat every later block is misread
// until a reset, and a cyclic code may pass them as good. If that can happen, use --framed.
//
//   s_axis --> intake --+--> syndrome --> solver --> search --> verdict --> m_axis_tuser
//                       |                              v
//                       +--> buffer ---------------> corrector -----------> m_axis_tdata
//
// A decoder has only the stages that its code needs. Inside, a beat has its first symbol on top.
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Bit order  highest power first; one symbol a beat, with its top bit first
// Latency    37 clocks from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen 0.3.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module rs15_decoder (
  input  wire       clk,            // All happens on its rising edge
  input  wire       rst,            // Reset, active high: drops all that is in flight
  input  wire [3:0] s_axis_tdata,   // Received symbols
  input  wire       s_axis_tvalid,  // The source offers a beat
  output wire       s_axis_tready,  // The beat is taken; low during a reset
  output wire [3:0] m_axis_tdata,   // Corrected symbols
  output wire [2:0] m_axis_tuser,   // With tlast: {symbols changed, uncorrectable}
  output wire       m_axis_tlast,   // The last beat of a block or frame
  output wire       m_axis_tvalid,  // A beat is offered
  input  wire       m_axis_tready   // The sink takes it
);
  wire run;  // Low while the sink holds the circuit still.
  wire in_valid = s_axis_tvalid;
  wire [3:0] in_data = s_axis_tdata;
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
  wire [30:0] solution_solution;
  wire scan_load;
  wire scan_valid;
  wire scan_first;
  wire scan_last;
  wire scan_keep;
  wire scan_tail;
  wire [2:0] search_degree;
  wire [0:0] search_found;
  wire [3:0] search_error;
  wire [3:0] error;
  wire [3:0] received_data;
  wire verdict_failed;
  wire [1:0] verdict_changes;

  // ---- Delays: NAME_sN is NAME as pipeline stage N needs it ----

  reg [4:0] scan_first_s21_line_reg;
  wire scan_first_s21 = scan_first_s21_line_reg[4:4];
  always @(posedge clk) if (run) scan_first_s21_line_reg <=
      {scan_first_s21_line_reg[3:0], scan_first};
  reg [5:0] scan_keep_s22_line_reg;
  wire scan_keep_s22 = scan_keep_s22_line_reg[5:5];
  always @(posedge clk) if (run) scan_keep_s22_line_reg <= {scan_keep_s22_line_reg[4:0], scan_keep};
  reg [5:0] scan_last_s22_line_reg;
  wire scan_last_s22 = scan_last_s22_line_reg[5:5];
  always @(posedge clk) if (run) scan_last_s22_line_reg <= {scan_last_s22_line_reg[4:0], scan_last};
  reg [5:0] scan_tail_s22_line_reg;
  wire scan_tail_s22 = scan_tail_s22_line_reg[5:5];
  always @(posedge clk) if (run) scan_tail_s22_line_reg <= {scan_tail_s22_line_reg[4:0], scan_tail};
  reg [3:0] scan_valid_s20_line_reg;
  wire scan_valid_s20 = scan_valid_s20_line_reg[3:3];

  always @(posedge clk) begin
    if (rst) scan_valid_s20_line_reg <= 4'h0;
    else if (run) scan_valid_s20_line_reg <= {scan_valid_s20_line_reg[2:0], scan_valid};
  end

  reg [1:0] scan_valid_s22_line_reg;
  wire scan_valid_s22 = scan_valid_s22_line_reg[1:1];

  always @(posedge clk) begin
    if (rst) scan_valid_s22_line_reg <= 2'h0;
    else if (run) scan_valid_s22_line_reg <= {scan_valid_s22_line_reg[0:0], scan_valid_s20};
  end

  reg [17:0] search_degree_s22_line_reg;
  wire [2:0] search_degree_s22 = search_degree_s22_line_reg[17:15];
  always @(posedge clk) if (run) search_degree_s22_line_reg <=
      {search_degree_s22_line_reg[14:0], search_degree};
  reg [0:0] search_found_s21_reg;
  always @(posedge clk) if (run) search_found_s21_reg <= search_found;

  // ---- The stages ----

  // Counts the beats of each block.
  rs15_decoder_intake u_intake (
    .clk(clk), .rst(rst), .run(run), .in_valid(in_valid), .in_ready(in_ready), .in_data(in_data),
        .out_valid(beat_valid), .out_last(beat_last), .out_data(beat_data), .out_clear(beat_clear)
  );

  // Received word at each root of g(x), the first root in the low bits.
  rs15_decoder_syndrome u_syndrome (
    .clk(clk), .run(run), .in_valid(beat_valid), .in_clear(beat_clear), .in_data(beat_data),
        .out_syndromes(sum_syndromes)
  );

  // Berlekamp-Massey solver with 5 multipliers and a divider.
  rs15_decoder_solver u_solver (
    .clk(clk), .rst(rst), .run(run), .in_valid(beat_last), .in_syndromes(sum_syndromes),
        .out_valid(solution_valid), .out_solution(solution_solution)
  );

  // Says what each beat of a block holds.
  rs15_decoder_scan u_scan (
    .clk(clk), .rst(rst), .run(run), .solution_valid(solution_valid), .out_load(scan_load),
        .out_valid(scan_valid), .out_first(scan_first), .out_last(scan_last), .out_keep(scan_keep),
        .out_tail(scan_tail)
  );

  // Chien search and Forney's formula.
  rs15_decoder_search u_search (
    .clk(clk), .run(run), .scan_load(scan_load), .in_solution(solution_solution),
        .out_degree(search_degree), .out_found(search_found), .out_error(search_error)
  );

  assign error = search_error;

  // FIFO of 64 beats.
  rs15_decoder_buffer u_buffer (
    .clk(clk), .rst(rst), .run(run), .in_valid(beat_valid), .in_data(beat_data),
        .read(scan_valid_s20), .out_data(received_data)
  );

  // Counts the errors, and decides whether the word was within reach.
  rs15_decoder_verdict u_verdict (
    .clk(clk), .run(run), .in_found(search_found_s21_reg), .scan_first(scan_first_s21),
        .in_degree(search_degree_s22), .out_failed(verdict_failed), .out_changes(verdict_changes)
  );

  // Corrects the word, and holds its last beat for the verdict.
  rs15_decoder_corrector u_corrector (
    .clk(clk), .rst(rst), .run(run), .in_received(received_data), .in_error(error),
        .scan_valid(scan_valid_s22), .scan_last(scan_last_s22), .scan_keep(scan_keep_s22),
        .scan_tail(scan_tail_s22), .in_failed(verdict_failed), .in_changes(verdict_changes),
        .out_valid(out_valid), .out_data(out_data), .out_user(out_user), .out_last(out_last)
  );

  // ---- The ports ----

  assign s_axis_tready = in_ready && !rst;

  wire [3:0] out_data_sent;
  wire [2:0] out_user_sent;
  wire out_last_sent;

  rs15_skid_buffer #(.WIDTH(8)) u_skid_buffer (
    .clk(clk), .rst(rst), .in_valid(out_valid), .in_ready(run),
    .in_beat({out_data, out_user, out_last}),
    .out_valid(m_axis_tvalid), .out_ready(m_axis_tready),
    .out_beat({out_data_sent, out_user_sent, out_last_sent})
  );

  assign m_axis_tdata = out_data_sent;
  assign m_axis_tuser = out_user_sent;
  assign m_axis_tlast = out_last_sent;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
