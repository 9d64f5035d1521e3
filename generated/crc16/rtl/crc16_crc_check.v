// Module crc16_crc_check: checks and strips each frame's CRC
//
// Gives each frame without its CRC; m_axis_tuser is 1 on the tlast beat for a mismatch. A frame
// with
// no payload gives one beat with no tkeep bit set, flagged unless it is the right CRC of nothing.
//
//   s_axis --> look-ahead --+--> engine --> residue? --> m_axis_tuser
//                           +--> delay --> hold -------> m_axis_tdata
//
// CRC        CRC-16/XMODEM
// Model      width=16 poly=0x1021 init=0x0000 refin=false refout=false xorout=0x0000 check=0x31c3
// Generator  210041 (octal) = x^16 + x^12 + x^5 + 1
// Latency    5 clocks from the first input to the first output
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module crc16_crc_check (
  input  wire        clk,
  input  wire        rst,
  input  wire [15:0] s_axis_tdata,
  input  wire [1:0]  s_axis_tkeep,
  input  wire        s_axis_tlast,
  input  wire        s_axis_tvalid,
  output wire        s_axis_tready,
  output wire [15:0] m_axis_tdata,
  output wire [0:0]  m_axis_tuser,
  output wire [1:0]  m_axis_tkeep,
  output wire        m_axis_tlast,
  output wire        m_axis_tvalid,
  input  wire        m_axis_tready
);
  wire run;  // Low while the sink holds the whole circuit still.

  wire [15:0] in_data = s_axis_tdata;
  wire [1:0] in_keep = s_axis_tkeep;
  wire [1:0] out_keep;
  wire [15:0] out_data;
  wire [0:0] out_user;
  wire out_valid, out_last;

  localparam B = 2;  // Bytes in a beat; inside this module the first is lowest.
  localparam C = 2;  // Bytes in the CRC.
  localparam P = 1;  // Bits in a count of unused bytes.

  function [8*B-1:0] only;
    input [B-1:0] keep;
    input [8*B-1:0] bytes;
    integer at;
    for (at = 0; at < B; at = at + 1) only[8*at +: 8] = keep[at] ? bytes[8*at +: 8] : 8'h00;
  endfunction

  // The bytes after the last kept one; 0 if none is kept.
  function [P-1:0] after;
    input [B-1:0] keep;
    reg [B:0] kept;
    reg [P-1:0] left;
    integer at;
    begin
      kept = {1'b0, keep};
      after = {P{1'b0}};
      left = {P{1'b0}};
      for (at = B - 1; at >= 0; at = at - 1) begin
        after = after | left & {P{kept[at] && !kept[at+1]}};
        left = left + 1'b1;
      end
    end
  endfunction

  // Only a frame's last beat may have unused bytes.
  wire [B-1:0] lanes = s_axis_tlast ? in_keep : {B{1'b1}};

  assign s_axis_tready = run;

  // ---- Look-ahead: a beat moves on when a later one arrives, or its frame has ended ----

  localparam L = 2;  // Stages before the one in which payload and CRC are told apart.

  reg [L:0] full_reg, tail_reg, last_reg;
  reg [L-1:0] closed_reg;
  reg [(L+1)*B-1:0] payload_reg;
  reg [(L+1)*8*B-1:0] data_reg;
  reg [(L+1)*(P+2)-1:0] note_reg;

  // What would enter each stage.
  wire [L:0] offered = {full_reg[L-1:0], s_axis_tvalid};
  wire [L:0] closed = {closed_reg, 1'b0};
  wire [L:0] moving = offered & (closed | {(L+1){s_axis_tvalid}});
  wire [L:0] closing = offered & ~closed & {(L+1){s_axis_tlast}};
  wire [L:0] tail = {tail_reg[L-1:0], 1'b0};
  wire [L:0] last = {last_reg[L-1:0], s_axis_tlast};
  wire [(L+1)*B-1:0] payload = {payload_reg[L*B-1:0], {B{1'b1}}};
  wire [(L+1)*8*B-1:0] data = {data_reg[L*8*B-1:0], only(lanes, in_data)};

  // The bytes that exist, counted from L beats before the arriving one. A byte is payload if the
  // one C places after it exists.
  wire [(L+1)*B+C:0] present = {{(C+1){1'b0}}, lanes, {(L*B){1'b1}}};
  reg long_enough;
  integer back, stage;

  always @* begin
    long_enough = 1'b0;
    for (back = 0; back <= L; back = back + 1) begin
      long_enough = long_enough || closing[back] && present[(L-back)*B+C-1];
    end
  end

  wire [(L+1)*(P+2)-1:0] note = {note_reg[L*(P+2)-1:0], long_enough, !lanes[0], after(lanes)};

  always @(posedge clk) begin
    if (rst) full_reg <= 3'h0;
    else if (run) full_reg <= moving | full_reg & ~{1'b1, moving[L:1]};
  end

  always @(posedge clk) if (run) begin
    for (stage = 0; stage < L; stage = stage + 1) begin
      if (moving[stage]) closed_reg[stage] <= closed[stage] || closing[stage];
    end
    for (stage = 0; stage <= L; stage = stage + 1) begin
      if (moving[stage]) begin
        data_reg[stage*8*B +: 8*B] <= data[stage*8*B +: 8*B];
        note_reg[stage*(P+2) +: P+2] <= note[stage*(P+2) +: P+2];
        last_reg[stage] <= last[stage];
        payload_reg[stage*B +: B] <= closing[stage] ? present[(L-stage)*B+C +: B] :
            payload[stage*B +: B];
        tail_reg[stage] <= closing[stage] ? present[(L-stage)*B+C] && !present[(L-stage+1)*B+C] :
            tail[stage];
      end
    end
  end

  // ---- The CRC of a good frame, its own CRC included, is a constant ----

  wire [8*B-1:0] beat = data_reg[L*8*B +: 8*B];
  wire [B-1:0] is_payload = payload_reg[L*B +: B];
  wire [P+1:0] ending = note_reg[L*(P+2) +: P+2];
  wire [8*C-1:0] crc;
  wire [8*B-1:0] summed = beat;

  crc16_crc_engine u_engine (
    .clk(clk), .rst(rst), .run(run), .valid(full_reg[L]), .last(last_reg[L]),
    .empty(ending[P]), .data(summed), .crc(crc)
  );

  // The constant, moved on by the zeros that filled the last beat.
  function [8*C-1:0] residue;
    input [P-1:0] zeros;
    case (zeros)
      1'd0: residue = 16'h0;
      default: residue = 16'h0;
    endcase
  endfunction

  reg [1:1] valid_reg;
  wire [1:0] valid = {valid_reg, full_reg[L]};

  always @(posedge clk) begin
    if (rst) valid_reg <= 1'b0;
    else if (run) valid_reg <= valid[0:0];
  end

  reg [15:0] expected;
  always @(posedge clk) if (run) expected <= residue(ending[P-1:0]);
  reg [15:0] end_data;
  always @(posedge clk) if (run) end_data <= only(is_payload, beat);
  reg [1:0] end_keep;
  always @(posedge clk) if (run) end_keep <= is_payload;
  reg [2:0] end_flags;
  always @(posedge clk) if (run) end_flags <= {ending[P+1], last_reg[L], tail_reg[L]};

  // ---- The last payload beat waits here for the verdict ----

  wire end_valid = valid[1];
  wire end_long = end_flags[2];
  wire end_last = end_flags[1];
  wire end_tail = end_flags[0];
  reg waiting_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg [B-1:0] keep_out_reg;
  reg [8*B-1:0] data_out_reg;

  always @(posedge clk) begin
    if (rst) waiting_reg <= 1'b0;
    else if (run && end_valid) waiting_reg <= (waiting_reg || end_tail) && !end_last;
  end

  always @(posedge clk) begin
    if (rst) valid_out_reg <= 1'b0;
    else if (run) valid_out_reg <= end_valid && (end_last || end_keep[0] && !end_tail);
  end

  always @(posedge clk) if (run) begin
    if (!waiting_reg) {keep_out_reg, data_out_reg} <= {end_keep, end_data};
    last_out_reg <= end_last;
    bad_out_reg <= end_last && (!end_long || crc != expected);
  end

  assign {out_valid, out_last, out_user} = {valid_out_reg, last_out_reg, bad_out_reg};
  assign {out_keep, out_data} = {keep_out_reg, data_out_reg};

  // ---- Output ----

  wire [19:0] out_beat = {out_last, out_keep, out_user, out_data};

  assign run = m_axis_tready || !out_valid;
  assign m_axis_tvalid = out_valid;
  assign {m_axis_tlast, m_axis_tkeep, m_axis_tuser, m_axis_tdata} = out_beat;

endmodule

`default_nettype wire
