// Module rs15_decoder: Berlekamp-Massey solver with 10 multipliers; Chien search
//
// Takes words back to back and gives their messages. On the tlast beat m_axis_tuser[0] is 1 if the
// word is uncorrectable, and then its data mean nothing. Otherwise the bits above it count the
// changes made, parity included. On other beats m_axis_tuser is zero.
//
//   s_axis --+--> syndrome --> error search --+--> count, verdict --> m_axis_tuser
//            |                                v
//            +--> buffer ------------------->(+)--------------------> m_axis_tdata
//
// Code       (15, 9) Reed-Solomon code: n = 15, k = 9, d = 7, t = 3
// Generator  1 10 15 2 4 3 1, highest power first
// Roots      a^0 .. a^5 in GF(2^4) on 0x13 (x^4 + x + 1)
// Decoding   corrects up to 3 symbol errors
// Latency    36 clocks from the first input to the first output
// Command    cyclogen --code rs --n 15 --k 9 --name rs15 --vectors 12
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module rs15_decoder (
  input  wire       clk,
  input  wire       rst,
  input  wire [3:0] s_axis_tdata,
  input  wire       s_axis_tvalid,
  output wire       s_axis_tready,
  output wire [3:0] m_axis_tdata,
  output wire [2:0] m_axis_tuser,
  output wire       m_axis_tlast,
  output wire       m_axis_tvalid,
  input  wire       m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [3:0] in_data = s_axis_tdata;
  wire [3:0] out_data;
  wire [2:0] out_user;
  wire out_valid, out_last;

  localparam W = 4;  // Bits in a beat.
  localparam LANES = 1;  // Symbols in a beat; the first to be sent is on top.
  localparam K = 4;  // Bits in a beat of the message.
  localparam C = 2;  // Bits in a count of errors.
  localparam S = 24;  // Bits of syndrome.

  // ---- Intake ----

  assign s_axis_tready = run;

  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] intake_reg;
  reg intake_last;  // At 14.

  always @(posedge clk) begin
    if (rst) begin
      intake_reg <= 4'h1;
      intake_last <= 1'b0;
    end else if (run && s_axis_tvalid) begin
      intake_reg <= {intake_reg[2:0], intake_reg[3] ^ intake_reg[0]};
      intake_last <= (intake_reg & 4'hb) == 4'h0;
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
    if (rst) syndrome_reg <= 24'h0;
    else if (run && beat_valid) syndrome_reg <= beat_last ? 24'h0 : syndrome;
  end

  // ---- The scan: a beat's positions each clock, from the clock after `start` ----

  wire start;
  reg scanning_reg;
  reg [C-1:0] count;  // Errors found so far.

  // An LFSR counts to 15. Each flag is set from the state just before its own.
  reg [3:0] scan_reg;
  reg scan_last;  // At 14.
  reg scan_message_end;  // At 8.
  reg scan_message;  // From 0 to scan_message_end.

  always @(posedge clk) begin
    if (rst) begin
      scan_reg <= 4'h1;
      scan_last <= 1'b0;
      scan_message_end <= 1'b0;
      scan_message <= 1'b1;
    end else if (run && scanning_reg) begin
      scan_reg <= {scan_reg[2:0], scan_reg[3] ^ scan_reg[0]};
      scan_last <= (scan_reg & 4'hb) == 4'h0;
      scan_message_end <= (scan_reg & 4'hf) == 4'h5;
      scan_message <= scan_last || scan_message && !scan_message_end;
    end
  end

  always @(posedge clk) begin
    if (rst) scanning_reg <= 1'b0;
    else if (run) scanning_reg <= start || scanning_reg && !scan_last;
  end

  // ---- The key equation ----

  localparam M = 4;  // Bits in an element of the field.
  localparam T = 3;  // The highest degree of the error locator.
  localparam TERMS = 7;  // Coefficients of the locator, and above them the evaluator.

  wire [TERMS*M-1:0] solution;
  wire [C:0] degree;

  rs15_solver u_solver (
    .clk(clk), .rst(rst), .run(run), .start(beat_last), .done(start),
    .syndromes(syndrome), .locator(solution[0 +: (T+1)*M]), .degree(degree),
    .evaluator(solution[(T+1)*M +: T*M])
  );

  // ---- Error search: a position is wrong where the locator is zero (Chien) ----

  reg [TERMS*M-1:0] terms_reg;
  always @(posedge clk) if (run) terms_reg <= start ? solution : next_terms(terms_reg);
  reg [C:0] degree_reg;
  always @(posedge clk) if (run && start) degree_reg <= degree;
  reg [3*LANES*M-1:0] sums;
  always @(posedge clk) if (run) sums <= evaluate(terms_reg);

  wire [LANES-1:0] found;
  wire [W-1:0] error;

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      wire [M-1:0] even_sum = sums[lane*M +: M];
      wire [M-1:0] odd_sum = sums[(LANES+lane)*M +: M];
      wire [M-1:0] omega = sums[(2*LANES+lane)*M +: M];

      // The error's value is the evaluator over the locator's odd terms (Forney).
      wire [M-1:0] inverse, quotient;
      rs15_inverse u_inverse (.clk(clk), .run(run), .a(odd_sum), .y(inverse));
      reg [0:0] is_root;
      always @(posedge clk) if (run) is_root <= even_sum == odd_sum;
      reg [3:0] omega_late;
      always @(posedge clk) if (run) omega_late <= omega;
      reg [M-1:0] reciprocal;
      always @(posedge clk) if (run) reciprocal <= inverse;
      reg [M-1:0] numerator;
      always @(posedge clk) if (run) numerator <= is_root ? omega_late : {M{1'b0}};
      rs15_product u_product (.a(numerator), .b(reciprocal), .y(quotient));
      reg [1:0] root_line;
      always @(posedge clk) if (run) root_line <= {root_line[0:0], is_root};
      wire [0:0] root = root_line[1:1];
      reg [M-1:0] value;
      always @(posedge clk) if (run) value <= quotient;
      assign found[lane] = root;
      assign error[lane*M +: M] = value;
    end
  endgenerate

  // The word is explained if the locator has as many roots in the block as its degree. That rules
  // out repeated roots, and roots in the part that shortening took away.
  reg [14:0] wanted_line;
  always @(posedge clk) if (run) wanted_line <= {wanted_line[11:0], degree_reg};
  wire [2:0] wanted = wanted_line[14:12];
  wire explained = wanted == {1'b0, count};

  // The scan's flags follow it down the pipeline.
  reg [5:1] valid_reg;
  wire [5:0] valid = {valid_reg, scanning_reg};

  always @(posedge clk) begin
    if (rst) valid_reg <= 5'h0;
    else if (run) valid_reg <= valid[4:0];
  end

  reg [11:0] flags_line;
  always @(posedge clk) if (run) flags_line <= {flags_line[8:0],
      {scan_last, scan_message, scan_message_end}};
  wire [2:0] flags = flags_line[11:9];

  // ---- The word waits for its errors ----

  // The FIFO is never full, so a read never meets a write of the same address.
  (* ram_style = "block", no_rw_check *) reg [W-1:0] fifo [0:63];
  reg [5:0] put_reg, get_reg;
  reg [W-1:0] received;

  always @(posedge clk) if (run) begin
    if (beat_valid) fifo[put_reg] <= beat;
    received <= fifo[get_reg];
  end

  always @(posedge clk) begin
    if (rst) put_reg <= 6'h01;
    else if (run && beat_valid) put_reg <= {put_reg[4:0], put_reg[5] ^ put_reg[0]};
  end

  always @(posedge clk) begin
    if (rst) get_reg <= 6'h01;
    else if (run && valid[3]) get_reg <= {get_reg[4:0], get_reg[5] ^ get_reg[0]};
  end

  // ---- Correction and count ----

  wire fix_valid = valid[4];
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
      for (at = 0; at < LANES; at = at + 1) ones = ones + {1'b0, bits[at]};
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
    else if (run) valid_out_reg <= valid[5] && (end_last || end_message && !end_tail);
  end

  always @(posedge clk) if (run) begin
    if (end_message) data_out_reg <= message;
    last_out_reg <= end_last;
    user_out_reg <= end_last ? {count, failed} : {(C+1){1'b0}};
  end

  assign {out_valid, out_last} = {valid_out_reg, last_out_reg};
  assign {out_user, out_data} = {user_out_reg, data_out_reg};

  // ---- Output ----

  wire [7:0] out_beat = {out_last, out_user, out_data};

  // A refused beat waits in the skid register, so that the stall reaches the circuit a clock later.
  reg run_reg;
  reg [7:0] skid_reg;

  always @(posedge clk) begin
    if (rst) run_reg <= 1'b1;
    else run_reg <= m_axis_tready || !m_axis_tvalid;
  end

  always @(posedge clk) if (run) skid_reg <= out_beat;

  assign run = run_reg;
  assign m_axis_tvalid = out_valid || !run_reg;
  assign {m_axis_tlast, m_axis_tuser, m_axis_tdata} = run_reg ? out_beat : skid_reg;

  // Linear map: for each lane the locator's even terms, above them its odd terms, then the
  // evaluator.
  function [11:0] evaluate;
    input [27:0] terms;
    begin
      evaluate[0] = terms[0] ^ terms[8];
      evaluate[1] = terms[1] ^ terms[9];
      evaluate[2] = terms[2] ^ terms[10];
      evaluate[3] = terms[3] ^ terms[11];
      evaluate[4] = terms[4] ^ terms[12];
      evaluate[5] = terms[5] ^ terms[13];
      evaluate[6] = terms[6] ^ terms[14];
      evaluate[7] = terms[7] ^ terms[15];
      evaluate[8] = terms[16] ^ terms[20] ^ terms[24];
      evaluate[9] = terms[17] ^ terms[21] ^ terms[25];
      evaluate[10] = terms[18] ^ terms[22] ^ terms[26];
      evaluate[11] = terms[19] ^ terms[23] ^ terms[27];
    end
  endfunction

  // Linear map: the terms of the search, a beat further.
  function [27:0] next_terms;
    input [27:0] terms;
    begin
      next_terms[0] = terms[0] ^ terms[1];
      next_terms[2:1] = terms[3:2];
      next_terms[3] = terms[0];
      next_terms[7:4] = terms[7:4];
      next_terms[8] = terms[11];
      next_terms[9] = terms[8] ^ terms[11];
      next_terms[11:10] = terms[10:9];
      next_terms[12] = terms[14];
      next_terms[13] = terms[14] ^ terms[15];
      next_terms[14] = terms[12] ^ terms[15];
      next_terms[15] = terms[13];
      next_terms[16] = terms[18] ^ terms[19];
      next_terms[17] = terms[16] ^ terms[18];
      next_terms[18] = terms[16] ^ terms[17] ^ terms[19];
      next_terms[19] = terms[17] ^ terms[18];
      next_terms[20] = terms[21] ^ terms[22];
      next_terms[21] = terms[21] ^ terms[23];
      next_terms[22] = terms[20] ^ terms[22];
      next_terms[23] = terms[20] ^ terms[21] ^ terms[23];
      next_terms[24] = terms[24] ^ terms[25] ^ terms[27];
      next_terms[25] = terms[24] ^ terms[26] ^ terms[27];
      next_terms[26] = terms[25] ^ terms[27];
      next_terms[27] = terms[24] ^ terms[26];
    end
  endfunction

  // Linear map: the syndrome after one more beat.
  function [23:0] accumulate;
    input [23:0] state;
    input [3:0] symbols;
    reg x0;
    begin
      x0 = (state[16] ^ state[19]) ^ (symbols[0] ^ symbols[3]);
      accumulate[0] = state[0] ^ symbols[0];
      accumulate[1] = state[1] ^ symbols[1];
      accumulate[2] = state[2] ^ symbols[2];
      accumulate[3] = state[3] ^ symbols[3];
      accumulate[4] = state[7] ^ symbols[3];
      accumulate[5] = (state[4] ^ state[7]) ^ (symbols[0] ^ symbols[3]);
      accumulate[6] = state[5] ^ symbols[1];
      accumulate[7] = state[6] ^ symbols[2];
      accumulate[8] = state[10] ^ symbols[2];
      accumulate[9] = (state[10] ^ state[11]) ^ (symbols[2] ^ symbols[3]);
      accumulate[10] = (state[8] ^ state[11]) ^ (symbols[0] ^ symbols[3]);
      accumulate[11] = state[9] ^ symbols[1];
      accumulate[12] = state[13] ^ symbols[1];
      accumulate[13] = (state[13] ^ state[14]) ^ (symbols[1] ^ symbols[2]);
      accumulate[14] = (state[14] ^ state[15]) ^ (symbols[2] ^ symbols[3]);
      accumulate[15] = (state[12] ^ state[15]) ^ (symbols[0] ^ symbols[3]);
      accumulate[16] = x0;
      accumulate[17] = state[17] ^ symbols[1] ^ x0;
      accumulate[18] = (state[17] ^ state[18]) ^ (symbols[1] ^ symbols[2]);
      accumulate[19] = (state[18] ^ state[19]) ^ (symbols[2] ^ symbols[3]);
      accumulate[20] = (state[22] ^ state[23]) ^ (symbols[2] ^ symbols[3]);
      accumulate[21] = (state[20] ^ state[22]) ^ (symbols[0] ^ symbols[2]);
      accumulate[22] = (symbols[0] ^ symbols[1]) ^ (symbols[3]
          ^ (state[20] ^ state[21] ^ state[23]));
      accumulate[23] = (state[21] ^ state[22]) ^ (symbols[1] ^ symbols[2]);
    end
  endfunction

endmodule

`default_nettype wire
