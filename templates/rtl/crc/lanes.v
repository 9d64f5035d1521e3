{#- What append and check have in common above one lane a beat. #}
{%- import "rtl/crc/padding.v" as padding %}
  localparam LANE_W = {{ d.shape.lane_bits }};
  localparam LANES = {{ d.shape.lanes }};  // Lanes in a beat; inside this module the first is lowest.
  localparam TRAILER = {{ d.shape.trailer }};  // The length of the CRC, in lanes.
  localparam DATA_W = LANES * LANE_W;
  localparam CRC_W = TRAILER * LANE_W;

  function [DATA_W-1:0] mask_lanes;
    input [LANES-1:0] keep;
    input [DATA_W-1:0] bits;
    integer at;
    for (at = 0; at < LANES; at = at + 1) mask_lanes[LANE_W*at +: LANE_W] = keep[at] ? bits[LANE_W*at +: LANE_W] : {LANE_W{1'b0} };
  endfunction

  // Only a frame's last beat may have unused lanes.
  wire [LANES-1:0] lanes = in_last ? in_keep : {LANES{1'b1} };
{%- if d.shape.lanes > 1 %}

  localparam PAD_W = {{ d.shape.padding_bits() }};

  // Counts the unused lanes at the end of a beat. The result is 0 if no lane is used.
  function [PAD_W-1:0] pad_count;
    input [LANES-1:0] keep;
    reg [LANES:0] kept;
    reg [PAD_W-1:0] left;
    integer at;
    begin
      kept = {1'b0, keep};
      pad_count = {PAD_W{1'b0} };
      left = {PAD_W{1'b0} };
{%- filter indent(2) %}
{%- call padding::count_down("pad_count", "left", "at", "LANES - 1", "PAD_W") %}kept[at] && !kept[at+1]{% endcall %}
{%- endfilter %}
    end
  endfunction
{%- endif %}
{%- include "rtl/crc/tag.v" %}
