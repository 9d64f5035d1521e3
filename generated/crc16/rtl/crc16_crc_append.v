// Module crc16_crc_append: adds the CRC to each frame
//
// One engine sums whole beats, with zeros for the unused bytes of the last one. Those zeros are
// then
// taken out again by halves, so no byte count needs an engine of its own.
//
//   s_axis --+--> engine --> undo the zeros --+
//            +--> delay ------------------> insert --> m_axis
//
// CRC        CRC-16/XMODEM
// Model      width=16 poly=0x1021 init=0x0000 refin=false refout=false xorout=0x0000 check=0x31c3
// Generator  210041 (octal) = x^16 + x^12 + x^5 + 1
// Latency    3 clocks from the first input to the first output
// Command    cyclogen --code CRC-16/XMODEM --data-width 16 --name crc16 --vectors 8
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module crc16_crc_append (
  input  wire        clk,
  input  wire        rst,
  input  wire [15:0] s_axis_tdata,
  input  wire [1:0]  s_axis_tkeep,
  input  wire        s_axis_tlast,
  input  wire        s_axis_tvalid,
  output wire        s_axis_tready,
  output wire [15:0] m_axis_tdata,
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

  // While the CRC spills into beats of its own, all that is before it waits.
  reg [C-1:0] spill_keep_reg;
  reg [8*C-1:0] spill_reg;
  wire spilling = spill_keep_reg[0];
  wire advance = run && !spilling;

  assign s_axis_tready = advance;

  // ---- The CRC ----

  wire [8*B-1:0] payload = only(lanes, in_data);
  wire [8*C-1:0] crc0;

  crc16_crc_engine u_engine (
    .clk(clk), .rst(rst), .run(advance), .valid(s_axis_tvalid), .last(s_axis_tlast),
    .empty(!lanes[0]), .data(payload), .crc(crc0)
  );

  wire [P-1:0] padding = after(lanes);

  reg [0:0] padded0;
  always @(posedge clk) if (advance) padded0 <= padding[0];
  reg [8*C-1:0] crc1;
  always @(posedge clk) if (advance) crc1 <= padded0 ? undo0(crc0) : crc0;

  wire [8*C-1:0] trailer = {crc1[7:0], crc1[15:8]};

  // ---- The frame, delayed to match ----

  reg [2:1] valid_reg;
  wire [2:0] valid = {valid_reg, s_axis_tvalid};

  always @(posedge clk) begin
    if (rst) valid_reg <= 2'h0;
    else if (advance) valid_reg <= valid[1:0];
  end

  reg [31:0] data_line;
  always @(posedge clk) if (advance) data_line <= {data_line[15:0], payload};
  wire [15:0] data = data_line[31:16];
  reg [3:0] kept_lanes_line;
  always @(posedge clk) if (advance) kept_lanes_line <= {kept_lanes_line[1:0], lanes};
  wire [1:0] kept_lanes = kept_lanes_line[3:2];
  reg [1:0] last_line;
  always @(posedge clk) if (advance) last_line <= {last_line[0:0], s_axis_tlast};
  wire [0:0] last = last_line[1:1];

  // ---- Insertion after the last kept byte ----

  wire ending = valid[2] && last;
  wire [B:0] first_free = {kept_lanes, 1'b1} & ~{1'b0, kept_lanes};
  wire [B+C-1:0] data_keep = {{C{1'b0}}, kept_lanes};
  wire [B+C-1:0] sealed_keep = ending ? {kept_lanes, {C{1'b1}}} : data_keep;
  wire [8*(B+C)-1:0] padded = {{(8*C){1'b0}}, data};
  wire [16*C-1:0] twice = {trailer, trailer};
  wire unused_byte = &{1'b0, twice[7:0]};
  reg [C-1:0] phase;
  reg [8*C-1:0] turned;
  wire [8*(B+C)-1:0] sealed;
  integer slot;

  // The CRC is rotated once, so that lane i can only ever take its byte i mod C.
  always @* begin
    phase = {C{1'b0}};
    turned = {(8*C){1'b0}};
    for (slot = 0; slot <= B; slot = slot + 1) phase[slot%C] = phase[slot%C] | first_free[slot];
    for (slot = 0; slot < C; slot = slot + 1) turned =
        turned | twice[8*(C-slot) +: 8*C] & {(8*C){phase[slot]}};
  end

  genvar lane;
  generate
    for (lane = 0; lane < B + C; lane = lane + 1) begin : g_lane
      assign sealed[8*lane +: 8] = sealed_keep[lane] && !data_keep[lane] ? turned[8*(lane%C) +: 8] :
          padded[8*lane +: 8];
    end
  endgenerate

  wire [8*(B+C)-1:0] joined = spilling ? {{(8*B){1'b0}}, spill_reg} : sealed;
  wire [B+C-1:0] joined_keep = spilling ? {{B{1'b0}}, spill_keep_reg} : sealed_keep;
  reg valid_out_reg, last_out_reg;
  reg [B-1:0] keep_out_reg;
  reg [8*B-1:0] data_out_reg;

  always @(posedge clk) begin
    if (rst) {valid_out_reg, spill_keep_reg} <= 3'h0;
    else if (run) {valid_out_reg, spill_keep_reg} <= {spilling || valid[2], joined_keep[B +: C]};
  end

  always @(posedge clk) if (run) begin
    {spill_reg, data_out_reg} <= joined;
    keep_out_reg <= joined_keep[B-1:0];
    last_out_reg <= (spilling || ending) && !joined_keep[B];
  end

  assign {out_valid, out_last} = {valid_out_reg, last_out_reg};
  assign {out_keep, out_data} = {keep_out_reg, data_out_reg};

  // ---- Output ----

  wire [18:0] out_beat = {out_last, out_keep, out_data};

  assign run = m_axis_tready || !out_valid;
  assign m_axis_tvalid = out_valid;
  assign {m_axis_tlast, m_axis_tkeep, m_axis_tdata} = out_beat;

  // Linear map: the CRC without its last 1 zero bytes.
  function [15:0] undo0;
    input [15:0] state;
    begin
      undo0[0] = state[3] ^ state[8];
      undo0[1] = state[4] ^ state[9];
      undo0[2] = state[0] ^ state[5] ^ state[10];
      undo0[3] = state[1] ^ state[6] ^ state[11];
      undo0[4] = (state[0] ^ state[2]) ^ (state[7] ^ state[12]);
      undo0[5] = state[1] ^ state[13];
      undo0[6] = state[2] ^ state[14];
      undo0[7] = state[3] ^ state[15];
      undo0[8] = state[0] ^ state[4];
      undo0[9] = state[0] ^ state[1] ^ state[5];
      undo0[10] = state[1] ^ state[2] ^ state[6];
      undo0[11] = state[2] ^ state[3] ^ state[7];
      undo0[12] = state[4];
      undo0[13] = state[0] ^ state[5];
      undo0[14] = state[1] ^ state[6];
      undo0[15] = state[2] ^ state[7];
    end
  endfunction

endmodule

`default_nettype wire
