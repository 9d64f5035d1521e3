// Module hamming_decoder: Meggitt decoder with 1 pattern
//
// Takes words back to back and gives their messages. On the tlast beat m_axis_tuser[0] is 1 if the
// word is uncorrectable, and then its data mean nothing. Otherwise the bits above it count the
// changes made, parity included. On other beats m_axis_tuser is zero.
//
//   s_axis --+--> syndrome --> error search --+--> count, verdict --> m_axis_tuser
//            |                                v
//            +--> buffer ------------------->(+)--------------------> m_axis_tdata
//
// Code       (7, 4) cyclic code: n = 7, k = 4, d = 3, t = 1
// Generator  13 (octal) = x^3 + x + 1
// Roots      a^1 .. a^2 in GF(2^3) on 0xb (x^3 + x + 1)
// Decoding   corrects 1 bit error
// Latency    11 clocks from the first input to the first output
// Command    cyclogen --poly 13 --n 7 --name hamming --vectors 16
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module hamming_decoder (
  input  wire       clk,
  input  wire       rst,
  input  wire [0:0] s_axis_tdata,
  input  wire       s_axis_tvalid,
  output wire       s_axis_tready,
  output wire [0:0] m_axis_tdata,
  output wire [1:0] m_axis_tuser,
  output wire       m_axis_tlast,
  output wire       m_axis_tvalid,
  input  wire       m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [0:0] in_data = s_axis_tdata;
  wire [0:0] out_data;
  wire [1:0] out_user;
  wire out_valid, out_last;

  localparam W = 1;  // Bits in a beat.
  localparam LANES = 1;  // Symbols in a beat; the first to be sent is on top.
  localparam K = 1;  // Bits in a beat of the message.
  localparam C = 1;  // Bits in a count of errors.
  localparam S = 3;  // Bits of syndrome.

  // ---- Intake ----

  assign s_axis_tready = run;

  // An LFSR counts to 7. Each flag is set from the state just before its own.
  reg [2:0] intake_reg;
  reg intake_last;  // At 6.

  always @(posedge clk) begin
    if (rst) begin
      intake_reg <= 3'h1;
      intake_last <= 1'b0;
    end else if (run && s_axis_tvalid) begin
      intake_reg <= {intake_reg[1:0], intake_reg[2] ^ intake_reg[0]};
      intake_last <= (intake_reg & 3'h5) == 3'h0;
    end
  end

  reg [W-1:0] beat;
  always @(posedge clk) if (run) beat <= in_data;

  reg beat_valid, beat_last;

  always @(posedge clk) begin
    if (rst) {beat_valid, beat_last} <= 2'h0;
    else if (run) {beat_valid, beat_last} <= {s_axis_tvalid, s_axis_tvalid && intake_last};
  end

  // The whole word's syndrome shows during its last beat, and the register is free after that.
  reg [S-1:0] syndrome_reg;
  wire [S-1:0] syndrome = accumulate(syndrome_reg, beat);

  always @(posedge clk) begin
    if (rst) syndrome_reg <= 3'h0;
    else if (run && beat_valid) syndrome_reg <= beat_last ? 3'h0 : syndrome;
  end

  // ---- The scan: a beat's positions each clock, from the clock after `start` ----

  wire start;
  reg scanning_reg;
  reg [C-1:0] count;  // Errors found so far.

  // An LFSR counts to 7. Each flag is set from the state just before its own.
  reg [2:0] scan_reg;
  reg scan_last;  // At 6.
  reg scan_message_end;  // At 3.
  reg scan_message;  // From 0 to scan_message_end.

  always @(posedge clk) begin
    if (rst) begin
      scan_reg <= 3'h1;
      scan_last <= 1'b0;
      scan_message_end <= 1'b0;
      scan_message <= 1'b1;
    end else if (run && scanning_reg) begin
      scan_reg <= {scan_reg[1:0], scan_reg[2] ^ scan_reg[0]};
      scan_last <= (scan_reg & 3'h5) == 3'h0;
      scan_message_end <= (scan_reg & 3'h7) == 3'h7;
      scan_message <= scan_last || scan_message && !scan_message_end;
    end
  end

  always @(posedge clk) begin
    if (rst) scanning_reg <= 1'b0;
    else if (run) scanning_reg <= start || scanning_reg && !scan_last;
  end

  // ---- Error search: the syndrome is cycled past a table of patterns ----

  // The errors in the leading beat of the correctable pattern that has this syndrome.
  function [LANES-1:0] lookup;
    input [S-1:0] key;
    case (key)
      3'h4: lookup = 1'b1;
      default: lookup = {LANES{1'b0}};
    endcase
  endfunction

  assign start = beat_last;

  reg [S-1:0] ring;
  always @(posedge clk) if (run) ring <= start ? syndrome : cycle(ring);

  reg [LANES-1:0] found;
  always @(posedge clk) if (run) found <= lookup(ring);

  wire explained = 1'b1;  // The code is perfect: every word is within reach.
  wire [W-1:0] error = found;  // A wrong bit can only be off by 1.

  // The scan's flags follow it down the pipeline.
  reg [2:1] valid_reg;
  wire [2:0] valid = {valid_reg, scanning_reg};

  always @(posedge clk) begin
    if (rst) valid_reg <= 2'h0;
    else if (run) valid_reg <= valid[1:0];
  end

  reg [2:0] flags;
  always @(posedge clk) if (run) flags <= {scan_last, scan_message, scan_message_end};

  // ---- The word waits for its errors ----

  localparam BEATS = 7;  // Beats in a word.
  localparam KEPT = 4;  // Those that are needed again.

  reg [(BEATS-1)*W-1:0] gather_reg;
  reg [KEPT*W-1:0] replay_reg;
  wire [BEATS*W-1:0] gathered = {gather_reg, beat};

  always @(posedge clk) if (run) begin
    if (beat_valid) gather_reg <= gathered[(BEATS-1)*W-1:0];
    replay_reg <= start ? gathered[BEATS*W-1 -: KEPT*W] : replay_reg << W;
  end

  reg [0:0] received;
  always @(posedge clk) if (run) received <= replay_reg[KEPT*W-1 -: W];

  // ---- Correction and count ----

  wire fix_valid = valid[1];
  wire fix_last = flags[2];
  reg fix_first;

  always @(posedge clk) begin
    if (rst) fix_first <= 1'b1;
    else if (run && fix_valid) fix_first <= fix_last;
  end

  function [C-1:0] ones;
    input [LANES-1:0] bits;
    integer at;
    begin
      ones = {C{1'b0}};
      for (at = 0; at < LANES; at = at + 1) ones = ones + bits[at];
    end
  endfunction

  wire [C-1:0] hits = ones(found);
  wire [W-1:0] fixed = received ^ error;
  always @(posedge clk) if (run) count <= (fix_first ? {C{1'b0}} : count) + hits;

  reg [K-1:0] message;
  always @(posedge clk) if (run) message <= fixed[W-1 -: K];

  // ---- Verdict: the last message beat waits here until the parity has been scanned too ----

  reg end_last, end_message, end_tail;
  always @(posedge clk) if (run) {end_last, end_message, end_tail} <= flags;

  wire failed = !explained;

  reg valid_out_reg, last_out_reg;
  reg [K-1:0] data_out_reg;
  reg [C:0] user_out_reg;

  always @(posedge clk) begin
    if (rst) valid_out_reg <= 1'b0;
    else if (run) valid_out_reg <= valid[2] && (end_last || end_message && !end_tail);
  end

  always @(posedge clk) if (run) begin
    if (end_message) data_out_reg <= message;
    last_out_reg <= end_last;
    user_out_reg <= end_last ? {count, failed} : {(C+1){1'b0}};
  end

  assign {out_valid, out_last} = {valid_out_reg, last_out_reg};
  assign {out_user, out_data} = {user_out_reg, data_out_reg};

  // ---- Output ----

  wire [3:0] out_beat = {out_last, out_user, out_data};

  // A refused beat waits in the skid register, so that the stall reaches the circuit a clock later.
  reg run_reg;
  reg [3:0] skid_reg;

  always @(posedge clk) begin
    if (rst) run_reg <= 1'b1;
    else run_reg <= m_axis_tready || !m_axis_tvalid;
  end

  always @(posedge clk) if (run) skid_reg <= out_beat;

  assign run = run_reg;
  assign m_axis_tvalid = out_valid || !run_reg;
  assign {m_axis_tlast, m_axis_tuser, m_axis_tdata} = run_reg ? out_beat : skid_reg;

  // Linear map: the syndrome with the next beat leading.
  function [2:0] cycle;
    input [2:0] state;
    begin
      cycle[0] = state[2];
      cycle[1] = state[0] ^ state[2];
      cycle[2] = state[1];
    end
  endfunction

  // Linear map: the syndrome after one more beat.
  function [2:0] accumulate;
    input [2:0] state;
    input [0:0] symbols;
    begin
      accumulate[0] = state[2] ^ symbols[0];
      accumulate[1] = state[0] ^ state[2] ^ symbols[0];
      accumulate[2] = state[1];
    end
  endfunction

endmodule

`default_nettype wire
