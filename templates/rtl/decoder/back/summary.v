{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A frame has failed if any of its codewords has, and its count is the largest of theirs. The
// outputs are those of the whole frame when they follow its last beat.
{%- endblock %}

{% block body %}
{%- let framed = m.has("scan_void") %}
  localparam COUNT_W = {{ d.count_bits }};

  function [COUNT_W-1:0] larger;
    input [COUNT_W-1:0] a, b;
    larger = a > b ? a : b;
  endfunction

  // A verdict counts at its codeword's last beat{% if framed %}, unless the block has no message{% endif %}.
  wire counted = scan_closing{% if framed %} && !scan_void{% endif %};
  wire {{ d.levels[0].bits() }}counts = counted ? in_changes : {{ v::zero(d.levels[0].width) }};
  wire any_failed = (counted && |in_failed){% if framed %} || scan_short{% endif %};
{{- parts::delay(d.failed) }}
{%- for pair in d.levels.windows(2) %}
{%- let (from, to) = (&pair[0], &pair[1]) %}
{%- call parts::stage(to) %}{ {% for at in (0..to.width / d.count_bits).rev() %}{% if (2 * at + 1) * d.count_bits < from.width %}larger({{ from }}[{{ 2 * at }}*COUNT_W +: COUNT_W], {{ from }}[{{ 2 * at + 1 }}*COUNT_W +: COUNT_W]){% else %}{{ from }}[{{ 2 * at }}*COUNT_W +: COUNT_W]{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{%- endfor %}
{%- let top = &d.levels[d.levels.len() - 1] %}

  reg fresh_reg;  // No beat of this frame has come yet.
  reg failed_reg;
  reg [COUNT_W-1:0] most_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) fresh_reg <= 1'b1;
    else if (run && scan_valid) fresh_reg <= scan_last{% if framed %} && scan_frame_last{% endif %};
  end

  always @(posedge clk) if (run && scan_valid) begin
    failed_reg <= {{ d.failed.to }} || (failed_reg && !fresh_reg);
    if (fresh_reg || {{ top }} > most_reg) most_reg <= {{ top }};
  end

  assign {out_failed, out_changes} = {failed_reg, most_reg};
{%- endblock %}
