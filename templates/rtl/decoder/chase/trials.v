{%- let stages = d.stages %}
{%- let doubtful = v::n(d.soft.positions) %}
{%- let t = d.code.t() %}
  // ---- The testers. A pattern says which doubtful bits to flip; bit 0 is the least reliable ----

  // A candidate is {distance, {% if d.code.extend %}overall parity bit flipped, {% endif %}pattern, places of the errors}.
  localparam CANDIDATE_W = DISTANCE_W + {% if d.code.extend %}1 + {% endif %}DOUBTFUL + ERRORS * PLACE_W;

  function [DISTANCE_W-1:0] cost;
    input counts;
    input [VALUE_W-1:0] reliability;
    cost = counts ? {{ v::widened("reliability", d.soft.bits, d.distance_bits) }} : {{ v::zero(d.distance_bits) }};
  endfunction

  wire [TESTERS*CANDIDATE_W-1:0] candidates0;
{%- if d.rounds > 1 %}
  reg [DOUBTFUL-1:0] tried_reg, measured_reg;  // The first tester's pattern, as it enters and as it leaves the testers' pipeline.

  always @(posedge clk) if (run) begin
    tried_reg <= ended_reg[{{ stages.ranked }}] ? {{ v::zero(doubtful) }} : tried_reg + {{ v::dec(doubtful, d.testers) }};
    measured_reg <= ended_reg[{{ stages.summing() }}] ? {{ v::zero(doubtful) }} : measured_reg + {{ v::dec(doubtful, d.testers) }};
  end
{%- endif %}
{%- if d.code.extend %}
{%- call chase::later("added", d.soft.bits, stages.added_wait()) %}added_reg{% endcall %}
{%- endif %}
{%- let testers = v::each("tester", "TESTERS", d.testers) %}
{% call parts::generate(testers, "g_tester") %}
{%- include "rtl/decoder/chase/tester.v" %}
{%- endcall %}
