// Module crc16_crc_append: appends a CRC to each frame
//
// Takes frames of any length on s_axis, and sends each frame on m_axis with its CRC appended. Every
// beat of a frame is full except the last. On the last beat, tkeep marks the lanes that hold data,
// and may be all zeros. The input waits if the CRC needs extra beats.
//
// One engine computes the CRC of whole beats, with zeros in the unused lanes of the last beat. The
// effect of those zeros is then undone, in one stage for each bit of their count. This avoids an
// engine for every possible number of lanes.
//
//   s_axis --> register --+--> engine --> undo the zeros --> rotate --+
//                         +--> delay ------------------------------> insert --> m_axis
//
// CRC        CRC-16/XMODEM
// Model      width=16 poly=0x1021 init=0x0000 refin=false refout=false xorout=0x0000 check=0x31c3
// Generator  210041 (octal) = x^16 + x^12 + x^5 + 1
// Bit order  the first byte of a beat is tdata[7:0], with its top bit first
// Latency    5 clocks from the first input to the first output:
//                1 for the input register
//                1 for computing the CRC
//                1 for undoing the last beat's padding
//                1 for rotating the CRC to its lanes
//                1 for the output register
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen 0.4.0, and replaced when that command is run again. This file is yours to
// use, change and pass on freely, with no conditions.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_crc_append (
  input  wire        clk,            // Clock; every register uses the rising edge
  input  wire        rst,            // Reset, active high: drops all data in flight
  input  wire [15:0] s_axis_tdata,   // The payload, without a CRC
  input  wire [1:0]  s_axis_tkeep,   // On the tlast beat: a 1 for each lane that holds data
  input  wire        s_axis_tlast,   // High on the last beat of a frame
  input  wire        s_axis_tvalid,  // High when the source offers a beat
  output wire        s_axis_tready,  // High when this module can accept a beat; low in reset
  output wire [15:0] m_axis_tdata,   // The payload, followed by its CRC
  output wire [1:0]  m_axis_tkeep,   // A 1 for each lane that holds data
  output wire        m_axis_tlast,   // High on the beat that holds the end of the CRC
  output wire        m_axis_tvalid,  // High when this module offers a beat
  input  wire        m_axis_tready   // High when the sink can accept a beat
);
  wire run;  // Low while the sink stalls this module.
  wire in_ready;
  wire [15:0] out_data;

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

  // ---- If the CRC spills over the last beat, the input waits while extra beats are made ----

  localparam HEAD = 2;  // The most lanes of one beat that the CRC can fill.

  reg [TRAILER-1:0] owed_reg;  // A bit for each lane of the CRC that has no place yet.
  reg valid_reg, summed_reg, is_spill_reg, last_in_reg, last_reg;
  reg [LANES-1:0] lanes_reg;
  reg [HEAD-1:0] head_reg;
  reg [DATA_W-1:0] payload_reg;
  wire spilling = owed_reg[0];
  wire ending = spilling || (s_axis_tvalid && s_axis_tlast);
  wire [LANES-1:0] payload_lanes = spilling ? {LANES{1'b0}} : lanes;
  wire [LANES+TRAILER-1:0] filled = {payload_lanes, spilling ? owed_reg : {TRAILER{1'b1}}};
  wire unused_filled = &{1'b0, filled};
  integer mark;

  assign in_ready = run && !spilling;

  always @(posedge clk) begin
    if (rst) begin
      {valid_reg, summed_reg, owed_reg} <= {(TRAILER+2){1'b0}};
    end else if (run) begin
      {valid_reg, summed_reg} <= {s_axis_tvalid || spilling, s_axis_tvalid && !spilling};
      owed_reg <= ending ? filled[LANES +: TRAILER] : {TRAILER{1'b0}};
    end
  end

  always @(posedge clk) if (run) begin
    payload_reg <= mask_lanes(payload_lanes, s_axis_tdata);
    // Written in this form, lanes_reg shares the data's synchronous reset and needs no LUT.
    for (mark = 0; mark < LANES; mark = mark + 1) lanes_reg[mark] <= payload_lanes[mark] ?
        s_axis_tvalid : 1'b0;
    head_reg <= filled[HEAD-1:0];
    {is_spill_reg, last_in_reg, last_reg} <= {spilling, s_axis_tlast, ending && !filled[LANES]};
  end

  // ---- The CRC ----

  wire [CRC_W-1:0] padded_crc;

  crc16_crc_append_engine u_engine (
    .clk   (clk),
    .rst   (rst),
    .run   (run),
    .valid (summed_reg),
    .last  (last_in_reg),
    .empty (!lanes_reg[0]),
    .data  (payload_reg),
    .crc   (padded_crc)
  );

  wire [PAD_W-1:0] padding = pad_count(lanes_reg);

  wire pad_bit0 = padding[0];
  reg padded0_reg;
  always @(posedge clk) if (run) padded0_reg <= pad_bit0;

  // Undoing one zero lane moves most lanes of the CRC up by one. The result is rotated back here,
  // so that most bits are the same on both sides of the multiplexer. `phase` below compensates.
  wire [CRC_W-1:0] undone = undo0(padded_crc);
  reg [15:0] crc0_reg;
  always @(posedge clk) if (run) crc0_reg <= padded0_reg ? {undone[7:0], undone[15:8]} : padded_crc;

  // ---- The CRC is rotated, so that lane i of a beat always takes CRC lane i mod TRAILER ----

  wire [LANES:0] first_free = {lanes_reg, 1'b1} & ~{1'b0, lanes_reg};
  wire [CRC_W-1:0] trailer = {crc0_reg[7:0], crc0_reg[15:8]};
  wire [2*CRC_W-1:0] twice = {trailer, trailer};
  reg [TRAILER-1:0] phase;  // The lanes to rotate by, one-hot.
  reg [CRC_W-1:0] turned, turned_reg;
  integer slot, turn;

  // After an odd number of zero lanes the CRC was rotated back above, so it needs one lane more.
  always @* begin
    phase = {{(TRAILER-1){1'b0}}, first_free[0]};
    for (slot = 1; slot <= LANES; slot = slot + 1) phase[(slot+(LANES-slot)%2)%TRAILER] =
        phase[(slot+(LANES-slot)%2)%TRAILER] | first_free[slot];
  end

  reg [3:0] end_phase_line_reg;
  wire [1:0] end_phase = end_phase_line_reg[3:2];
  always @(posedge clk) if (run) end_phase_line_reg <= {end_phase_line_reg[1:0], phase};
  reg [1:0] spill_line_reg;
  wire spill = spill_line_reg[1];
  always @(posedge clk) if (run) spill_line_reg <= {spill_line_reg[0], is_spill_reg};

  always @* begin
    turned = {CRC_W{1'b0}};
    for (turn = 0; turn < TRAILER; turn = turn + 1) turned =
        turned | (twice[LANE_W*(TRAILER-turn) +: CRC_W] & {CRC_W{end_phase[turn]}});
  end

  wire [2*CRC_W-1:0] again = {turned_reg, turned_reg};
  wire unused_lanes = &{1'b0, twice, again};
  always @(posedge clk) if (run) turned_reg <= spill ? again[LANE_W*(LANES%TRAILER) +: CRC_W] :
      turned;

  // ---- The frame waits for its CRC, which is inserted after the last lane of data ----

  wire [LANES+HEAD:0] sides = {last_reg, lanes_reg, head_reg};
  reg [14:0] end_sides_line_reg;
  wire [4:0] end_sides = end_sides_line_reg[14:10];
  always @(posedge clk) if (run) end_sides_line_reg <= {end_sides_line_reg[9:0], sides};
  reg [2:0] end_valid_line_reg;
  wire end_valid = end_valid_line_reg[2];

  always @(posedge clk) begin
    if (rst) end_valid_line_reg <= 3'h0;
    else if (run) end_valid_line_reg <= {end_valid_line_reg[1:0], valid_reg};
  end

  reg [47:0] end_beat_line_reg;
  wire [15:0] end_beat = end_beat_line_reg[47:32];
  always @(posedge clk) if (run) end_beat_line_reg <= {end_beat_line_reg[31:0], payload_reg};
  wire [LANES-1:0] is_crc = end_sides[0 +: LANES] & ~end_sides[HEAD +: LANES];
  wire [DATA_W-1:0] repeated;

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      assign repeated[LANE_W*lane +: LANE_W] = turned_reg[LANE_W*(lane%TRAILER) +: LANE_W];
    end
  endgenerate

  reg valid_out_reg, last_out_reg;
  reg [LANES-1:0] keep_out_reg;
  reg [DATA_W-1:0] data_out_reg;

  always @(posedge clk) begin
    if (rst) valid_out_reg <= 1'b0;
    else if (run) valid_out_reg <= end_valid;
  end

  // The data and the CRC are merged after their registers, in the skid buffer's multiplexer LUT.
  reg [DATA_W-1:0] crc_out_reg;

  always @(posedge clk) if (run) begin
    data_out_reg <= end_beat[0 +: DATA_W];
    crc_out_reg <= mask_lanes(is_crc, repeated);
    {last_out_reg, keep_out_reg} <= {end_sides[LANES+HEAD], end_sides[0 +: LANES]};
  end

  assign out_data = data_out_reg | crc_out_reg;

  // ---- The handshake and the output ports ----

  assign s_axis_tready = in_ready && !rst;

  wire [15:0] out_data_sent;
  wire [1:0] out_keep_sent;
  wire out_last_sent;

  crc16_skid_buffer #(.WIDTH(19)) u_skid_buffer (
    .clk       (clk),
    .rst       (rst),
    .in_valid  (valid_out_reg),
    .in_ready  (run),
    .in_beat   ({out_data, keep_out_reg, last_out_reg}),
    .out_valid (m_axis_tvalid),
    .out_ready (m_axis_tready),
    .out_beat  ({out_data_sent, out_keep_sent, out_last_sent})
  );

  assign m_axis_tdata = out_data_sent;
  assign m_axis_tkeep = out_keep_sent;
  assign m_axis_tlast = out_last_sent;

  // Linear map (an XOR network): the CRC with 1 trailing zero lane(s) undone.
  function [15:0] undo0;
    input [15:0] state;
    reg x0, x1;
    begin
      undo0[0] = state[3] ^ state[8];
      undo0[1] = state[4] ^ state[9];
      x0 = state[0] ^ state[5];
      undo0[2] = state[10] ^ x0;
      x1 = state[1] ^ state[6];
      undo0[3] = state[11] ^ x1;
      undo0[4] = (state[0] ^ state[2]) ^ (state[7] ^ state[12]);
      undo0[5] = state[1] ^ state[13];
      undo0[6] = state[2] ^ state[14];
      undo0[7] = state[3] ^ state[15];
      undo0[8] = state[0] ^ state[4];
      undo0[9] = state[1] ^ x0;
      undo0[10] = state[2] ^ x1;
      undo0[11] = state[2] ^ state[3] ^ state[7];
      undo0[12] = state[4];
      undo0[13] = x0;
      undo0[14] = x1;
      undo0[15] = state[2] ^ state[7];
    end
  endfunction

endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
