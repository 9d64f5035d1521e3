// Module crc16_crc_check: checks each frame's CRC, and removes it
//
// Takes frames that end with a CRC on s_axis, and sends each frame on m_axis without the CRC. On
// the tlast beat, m_axis_tuser is 1 if the CRC is wrong or the frame is shorter than a CRC.
//
// Every beat of a frame is full except the last. On the last beat, tkeep marks the lanes that hold
// data, and may be all zeros. A frame with no payload leaves as one beat with m_axis_tkeep zero.
//
// The CRC of a good frame, taken over the frame's own CRC too, is a constant called the residue.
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
//                2 for computing the CRC
//                1 for comparing the CRC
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
  input  wire [15:0] s_axis_tdata,   // The payload, followed by its CRC
  input  wire [1:0]  s_axis_tkeep,   // On the tlast beat: a 1 for each lane that holds data
  input  wire        s_axis_tlast,   // High on the last beat of a frame
  input  wire        s_axis_tvalid,  // High when the source offers a beat
  output wire        s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [15:0] m_axis_tdata,   // The payload, without the CRC
  output wire [0:0]  m_axis_tuser,   // On the tlast beat: 1 means discard this frame
  output wire [1:0]  m_axis_tkeep,   // A 1 for each lane that holds data
  output wire        m_axis_tlast,   // High on the last beat of the payload
  output wire        m_axis_tvalid,  // High when this module offers a beat
  input  wire        m_axis_tready   // High when the sink can accept a beat
);
  wire run;  // Low while the sink stalls this module.

  localparam LANE_W = 8;
  localparam LANES = 2;  // Lanes in a beat; inside this module the first is lowest.
  localparam TRAILER = 2;  // The length of the CRC, in lanes.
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

  // Counts the unused lanes at the end of a beat. The result is 0 if no lane is used.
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

  // ---- Look-ahead: beats wait here until it is known which of their lanes are payload ----

  localparam AHEAD = 2;  // The number of later beats that must be seen first.
  localparam MARKS_W = 2 + PAD_W;

  reg [AHEAD:0] full_reg, tail_reg, last_reg;
  reg [AHEAD-1:0] frame_ended_reg;  // The beat's frame has ended.
  reg [(AHEAD+1)*LANES-1:0] payload_reg;
  reg [(AHEAD+1)*DATA_W-1:0] data_reg;
  reg [(AHEAD+1)*MARKS_W-1:0] marks_reg;

  // The values at each stage's input. A beat moves on when a later beat arrives, or when its frame
  // has ended.
  wire [AHEAD:0] offered = {full_reg[AHEAD-1:0], s_axis_tvalid};
  wire [AHEAD:0] frame_ended = {frame_ended_reg, 1'b0};
  wire [AHEAD:0] moving = offered & (frame_ended | {(AHEAD+1){s_axis_tvalid}});
  // The last stage empties on every clock, so it may always load.
  wire [AHEAD:0] loading = {1'b1, moving[AHEAD-1:0]};
  wire [AHEAD:0] frame_ends = offered & ~frame_ended & {(AHEAD+1){s_axis_tlast}};
  wire [AHEAD:0] tail = {tail_reg[AHEAD-1:0], 1'b0};
  wire [AHEAD:0] last = {last_reg[AHEAD-1:0], s_axis_tlast};
  wire [(AHEAD+1)*LANES-1:0] payload = {payload_reg[AHEAD*LANES-1:0], {LANES{1'b1}}};
  wire [(AHEAD+1)*DATA_W-1:0] data = {data_reg[AHEAD*DATA_W-1:0], mask_lanes(lanes, s_axis_tdata)};

  // A bit for each lane that holds data, starting AHEAD beats before the arriving beat. A lane is
  // payload if the lane TRAILER places after it holds data.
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

  // ---- The CRC of the whole frame is computed, and compared with the residue ----

  wire [DATA_W-1:0] beat = data_reg[AHEAD*DATA_W +: DATA_W];
  wire [LANES-1:0] is_payload = payload_reg[AHEAD*LANES +: LANES];
  wire [DATA_W-1:0] beat_payload = mask_lanes(is_payload, beat);
  wire beat_valid = full_reg[AHEAD];
  wire beat_last = last_reg[AHEAD];
  wire beat_tail = tail_reg[AHEAD];  // The beat holds the last lane of the payload.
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

  // The engine also takes in the zeros that fill the last beat, so the residue depends on their
  // count.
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

  // ---- The last payload beat waits here until the CRC has been compared ----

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

  // ---- The handshake and the output ports ----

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
