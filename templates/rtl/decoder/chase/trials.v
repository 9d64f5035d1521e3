{%- let stages = d.stages %}
{%- let doubtful = v::n(d.soft.positions) %}
{%- let t = d.code.t() %}
  // ---- The trials. Bit 0 of a pattern flips the least reliable bit ----

  // A candidate is its distance{% if d.code.extend %}, whether its parity bit is changed{% endif %}, its pattern, and its errors' places.
  localparam CANDIDATE_W = DISTANCE_W + {% if d.code.extend %}1 + {% endif %}DOUBTFUL + ERRORS * PLACE_W;

  function [DISTANCE_W-1:0] cost;
    input counts;
    input [VALUE_W-1:0] reliability;
    cost = counts ? {{ v::widened("reliability", d.soft.bits, d.distance_bits) }} : {{ v::zero(d.distance_bits) }};
  endfunction

  wire [LANES*CANDIDATE_W-1:0] candidates0;
{%- if d.rounds > 1 %}
  reg [DOUBTFUL-1:0] tried_reg, measured_reg;  // The first lane's pattern, at the start and at the end.

  always @(posedge clk) if (run) begin
    tried_reg <= ended_reg[{{ stages.ranked }}] ? {{ v::zero(doubtful) }} : tried_reg + {{ v::dec(doubtful, d.lanes) }};
    measured_reg <= ended_reg[{{ stages.summing() }}] ? {{ v::zero(doubtful) }} : measured_reg + {{ v::dec(doubtful, d.lanes) }};
  end
{%- endif %}
{%- if d.code.extend %}
{%- call chase::later("added", d.soft.bits, stages.added_wait()) %}added_reg{% endcall %}
{%- endif %}
{%- let lanes = v::each("lane", "LANES", d.lanes) %}
{% call parts::generate(lanes, "g_lane") %}
{%- include "rtl/decoder/chase/lane.v" %}
{%- endcall %}
