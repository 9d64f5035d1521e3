// Module crc16_crc_check: checks and strips each frame's CRC
//
// Gives each frame without its CRC; m_axis_tuser is 1 on the tlast beat for a mismatch. A frame
// with no payload gives one beat with no tkeep bit set, flagged unless it is the CRC of nothing.
//
//   s_axis --> look-ahead --+--> engine --> residue? --> m_axis_tuser
//                           +--> delay --> hold -------> m_axis_tdata
//
// CRC        CRC-16/XMODEM
// Model      width=16 poly=0x1021 init=0x0000 refin=false refout=false xorout=0x0000 check=0x31c3
// Generator  210041 (octal) = x^16 + x^12 + x^5 + 1
// Bit order  the first byte of a beat is tdata[7:0], with its top bit first
// Latency    7 clocks from the first input to the first output:
//                2 for the beats that could hold the CRC
//                1 for telling payload from CRC
//                2 for the CRC
//                1 for comparing it
//                1 for the output register
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_crc_check (
  input  wire        clk,            // Clock; every register uses the rising edge
  input  wire        rst,            // Reset, active high: drops all data in flight
  input  wire [15:0] s_axis_tdata,   // The payload, followed by the CRC
  input  wire [1:0]  s_axis_tkeep,   // With tlast: the lanes that hold data
  input  wire        s_axis_tlast,   // The frame's last beat
  input  wire        s_axis_tvalid,  // The source offers a beat
  output wire        s_axis_tready,  // This module takes the beat; low during a reset
  output wire [15:0] m_axis_tdata,   // The payload, without a CRC
  output wire [0:0]  m_axis_tuser,   // With tlast: 1 if the frame is bad
  output wire [1:0]  m_axis_tkeep,   // The lanes that belong to the frame
  output wire        m_axis_tlast,   // The last beat of a block or frame
  output wire        m_axis_tvalid,  // This module offers a beat
  input  wire        m_axis_tready   // The sink takes the beat
);
  wire run;  // Low while the sink holds the circuit still.

  localparam LANE_W = 8;
  localparam LANES = 2;  // Lanes in a beat; inside this module the first is lowest.
  localparam TRAILER = 2;  // Lanes in the CRC.
  localparam DATA_W = LANES * LANE_W;
  localparam CRC_W = TRAILER * LANE_W;

  function [DATA_W-1:0] mask_lanes;
    input [LANES-1:0] keep;
    input [DATA_W-1:0] bits;
    integer at;
    for (at = 0; at < LANES; at = at + 1) mask_lanes[LANE_W*at +: LANE_W] = keep[at] ?
        bits[LANE_W*at +: LANE_W] : {LANE_W{1'b0}};
  endfunction

  // Only a frame's last beat may have unused lanes.
  wire [LANES-1:0] lanes = s_axis_tlast ? s_axis_tkeep : {LANES{1'b1}};

  localparam PAD_W = 1;

  // The lanes after the last kept one; 0 if none is kept.
  function [PAD_W-1:0] pad_count;
    input [LANES-1:0] keep;
    reg [LANES:0] kept;
    reg [PAD_W-1:0] left;
    integer at;
    begin
      kept = {1'b0, keep};
      pad_count = {PAD_W{1'b0}};
      left = {PAD_W{1'b0}};
      for (at = LANES - 1; at >= 0; at = at - 1) begin
        pad_count = pad_count | (left & {PAD_W{kept[at] && !kept[at+1]}});
        left = left + 1'b1;
      end
    end
  endfunction

  // ---- Look-ahead: a beat moves on when a later one arrives, or its frame has ended ----

  localparam AHEAD = 2;  // Stages before the one in which payload and CRC are told apart.
  localparam MARKS_W = 2 + PAD_W;

  reg [AHEAD:0] full_reg, tail_reg, last_reg;
  reg [AHEAD-1:0] frame_ended_reg;  // The beat's frame has ended.
  reg [(AHEAD+1)*LANES-1:0] payload_reg;
  reg [(AHEAD+1)*DATA_W-1:0] data_reg;
  reg [(AHEAD+1)*MARKS_W-1:0] marks_reg;

  // What would enter each stage.
  wire [AHEAD:0] offered = {full_reg[AHEAD-1:0], s_axis_tvalid};
  wire [AHEAD:0] frame_ended = {frame_ended_reg, 1'b0};
  wire [AHEAD:0] moving = offered & (frame_ended | {(AHEAD+1){s_axis_tvalid}});
  // The last stage empties at each clock, so it may load whatever is offered.
  wire [AHEAD:0] loading = {1'b1, moving[AHEAD-1:0]};
  wire [AHEAD:0] frame_ends = offered & ~frame_ended & {(AHEAD+1){s_axis_tlast}};
  wire [AHEAD:0] tail = {tail_reg[AHEAD-1:0], 1'b0};
  wire [AHEAD:0] last = {last_reg[AHEAD-1:0], s_axis_tlast};
  wire [(AHEAD+1)*LANES-1:0] payload = {payload_reg[AHEAD*LANES-1:0], {LANES{1'b1}}};
  wire [(AHEAD+1)*DATA_W-1:0] data = {data_reg[AHEAD*DATA_W-1:0], mask_lanes(lanes, s_axis_tdata)};

  // The lanes that exist, counted from AHEAD beats before the arriving one. A lane is payload if
  // the one TRAILER places after it exists.
  wire [(AHEAD+1)*LANES+TRAILER:0] present = {{(TRAILER+1){1'b0}}, lanes, {(AHEAD*LANES){1'b1}}};
  reg long_enough;
  integer back, stage;

  always @* begin
    long_enough = 1'b0;
    for (back = 0; back <= AHEAD; back = back + 1) begin
      long_enough = long_enough || (frame_ends[back] && present[(AHEAD-back)*LANES+TRAILER-1]);
    end
  end

  wire [(AHEAD+1)*MARKS_W-1:0] marks = {marks_reg[AHEAD*MARKS_W-1:0], long_enough, !lanes[0],
      pad_count(lanes)};

  always @(posedge clk) begin
    if (rst) full_reg <= {(AHEAD+1){1'b0}};
    else if (run) full_reg <= moving | (full_reg & ~{1'b1, moving[AHEAD:1]});
  end

  always @(posedge clk) if (run) begin
    for (stage = 0; stage < AHEAD; stage = stage + 1) begin
      if (moving[stage]) frame_ended_reg[stage] <= frame_ended[stage] || frame_ends[stage];
    end
    for (stage = 0; stage <= AHEAD; stage = stage + 1) begin
      if (loading[stage]) begin
        data_reg[stage*DATA_W +: DATA_W] <= data[stage*DATA_W +: DATA_W];
        marks_reg[stage*MARKS_W +: MARKS_W] <= marks[stage*MARKS_W +: MARKS_W];
        last_reg[stage] <= last[stage];
        payload_reg[stage*LANES +: LANES] <= frame_ends[stage] ?
            present[(AHEAD-stage)*LANES+TRAILER +: LANES] : payload[stage*LANES +: LANES];
        tail_reg[stage] <= frame_ends[stage] ? present[(AHEAD-stage)*LANES+TRAILER]
            && !present[(AHEAD-stage+1)*LANES+TRAILER] : tail[stage];
      end
    end
  end

  // ---- The CRC of a good frame, its own CRC included, is a constant ----

  wire [DATA_W-1:0] beat = data_reg[AHEAD*DATA_W +: DATA_W];
  wire [LANES-1:0] is_payload = payload_reg[AHEAD*LANES +: LANES];
  wire [DATA_W-1:0] beat_payload = mask_lanes(is_payload, beat);
  wire beat_valid = full_reg[AHEAD];
  wire beat_last = last_reg[AHEAD];
  wire beat_tail = tail_reg[AHEAD];  // It has the last lane of the payload.
  wire beat_long_enough, beat_empty;
  wire [PAD_W-1:0] beat_padding;
  wire [CRC_W-1:0] crc;

  assign {beat_long_enough, beat_empty, beat_padding} = marks_reg[AHEAD*MARKS_W +: MARKS_W];

  crc16_crc_check_engine u_engine (
    .clk   (clk),
    .rst   (rst),
    .run   (run),
    .valid (beat_valid),
    .last  (beat_last),
    .empty (beat_empty),
    .data  (beat),
    .crc   (crc)
  );

  // The constant, moved on by the zeros that filled the last beat.
  function [CRC_W-1:0] residue;
    input [PAD_W-1:0] zeros;
    case (zeros)
      1'd0: residue = 16'h0;
      default: residue = 16'h0;
    endcase
  endfunction

  wire [CRC_W-1:0] beat_residue = residue(beat_padding);

  reg [2:0] end_valid_line_reg;
  wire end_valid = end_valid_line_reg[2];

  always @(posedge clk) begin
    if (rst) end_valid_line_reg <= 3'h0;
    else if (run) end_valid_line_reg <= {end_valid_line_reg[1:0], beat_valid};
  end

  reg [31:0] expected_line_reg;
  wire [15:0] expected = expected_line_reg[31:16];
  always @(posedge clk) if (run) expected_line_reg <= {expected_line_reg[15:0], beat_residue};
  wire [CRC_W-1:0] difference = crc ^ expected;
  reg [1:0] wrong_reg;
  always @(posedge clk) if (run) wrong_reg <= {|difference[1*LANE_W +: LANE_W],
      |difference[0*LANE_W +: LANE_W]};
  reg [47:0] end_data_line_reg;
  wire [15:0] end_data = end_data_line_reg[47:32];
  always @(posedge clk) if (run) end_data_line_reg <= {end_data_line_reg[31:0], beat_payload};
  reg [5:0] end_keep_line_reg;
  wire [1:0] end_keep = end_keep_line_reg[5:4];
  always @(posedge clk) if (run) end_keep_line_reg <= {end_keep_line_reg[3:0], is_payload};
  reg [2:0] end_long_enough_line_reg;
  wire end_long_enough = end_long_enough_line_reg[2];
  always @(posedge clk) if (run) end_long_enough_line_reg <=
      {end_long_enough_line_reg[1:0], beat_long_enough};
  reg [2:0] end_last_line_reg;
  wire end_last = end_last_line_reg[2];
  always @(posedge clk) if (run) end_last_line_reg <= {end_last_line_reg[1:0], beat_last};
  reg [2:0] end_tail_line_reg;
  wire end_tail = end_tail_line_reg[2];
  always @(posedge clk) if (run) end_tail_line_reg <= {end_tail_line_reg[1:0], beat_tail};

  // ---- The last payload beat waits here for the verdict ----

  reg waiting_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg [LANES-1:0] keep_out_reg;
  reg [DATA_W-1:0] data_out_reg;

  always @(posedge clk) begin
    if (rst) begin
      {waiting_reg, valid_out_reg} <= 2'b00;
    end else if (run) begin
      if (end_valid) waiting_reg <= (waiting_reg || end_tail) && !end_last;
      valid_out_reg <= end_valid && (end_last || (end_keep[0] && !end_tail));
    end
  end

  always @(posedge clk) if (run) begin
    if (!waiting_reg) {keep_out_reg, data_out_reg} <= {end_keep, end_data};
    last_out_reg <= end_last;
    bad_out_reg <= end_last && (!end_long_enough || |wrong_reg);
  end

  // ---- The ports ----

  assign s_axis_tready = run && !rst;
  assign run = m_axis_tready || !valid_out_reg;
  assign m_axis_tvalid = valid_out_reg;
  assign m_axis_tdata = data_out_reg;
  assign m_axis_tuser = bad_out_reg;
  assign m_axis_tkeep = keep_out_reg;
  assign m_axis_tlast = last_out_reg;

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
