{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Combines the verdicts of several codewords into one status for a frame, or for a block if the
// decoder has no frames. out_failed is 1 if any codeword was uncorrectable. out_changes is the
// largest number of corrections in any one codeword. Both are complete on the clock after the last
// beat.
{%- endblock %}

{% block body %}
{%- let framed = m.has("scan_no_message") %}
  localparam COUNT_W = {{ d.count_bits }};

  function [COUNT_W-1:0] larger;
    input [COUNT_W-1:0] a, b;
    larger = a > b ? a : b;
  endfunction

  // A codeword's verdict is read at its last beat{% if framed %}, unless the block has no message{% endif %}.
  wire counted = scan_codeword_last{% if framed %} && !scan_no_message{% endif %};
{%- call parts::stage(d.counts) %}counted ? in_changes : {{ v::zero(d.counts.width) }}{% endcall %}
  wire any_failed = (counted && |in_failed){% if framed %} || scan_short{% endif %};
{{- parts::delay(d.failed) }}
{%- for level in d.levels %}
{%- call parts::stage(level.to) %}{ {% for pair in level.groups %}{% if pair.len() > 1 %}larger{% endif %}({% for at in pair.clone() %}{{ level.from }}[{{ at }}*COUNT_W +: COUNT_W]{% if !loop.last %}, {% endif %}{% endfor %}){% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- endfor %}

  reg fresh_reg;  // The next beat starts a new status.
  reg failed_reg;
  reg [COUNT_W-1:0] most_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) fresh_reg <= 1'b1;
    else if (run && scan_valid) fresh_reg <= scan_last{% if framed %} && scan_frame_last{% endif %};
  end

  always @(posedge clk) if (run && scan_valid) begin
    failed_reg <= {{ d.failed.to }} || (failed_reg && !fresh_reg);
    if (fresh_reg || {{ d.largest }} > most_reg) most_reg <= {{ d.largest }};
  end

  assign {out_failed, out_changes} = {failed_reg, most_reg};
{%- endblock %}
