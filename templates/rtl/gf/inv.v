{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.chain.is_empty() %}
// Computes the inverse y of an element of a finite field, so that a times y is 1. Zero has no
// inverse, and gives zero. The field is small enough for a table of every inverse.
//
//   a --> table --> y
{%- else %}
// Computes the inverse y of an element of a finite field, so that a times y is 1. Zero has no
// inverse, and gives zero. In GF(2^m) the inverse is the input to the power 2^m - 2, which Itoh and
// Tsujii's method reaches with few multipliers. Below, p<i> is the input to the power 2^i - 1.
// Squaring takes only XOR gates.
//
//   a --> p2 --> ... --> p<m-1> --> square --> y
{%- endif %}
{%- endblock %}

{% block body %}
{%- if d.in_ram %}
  {{ parts::rom_attributes() }} reg {{ d.result.bits() }}{{ d.result }};

  always @(posedge clk) if (run) begin
    {{ parts::rom_attributes() }} case (a)
{%- for row in v::rows(d.table, 3) %}
     {% for (element, inverse) in row %} {{ v::hex(d.m, element) }}: {{ d.result }} <= {{ v::hex(d.m, inverse) }};{% endfor %}
{%- endfor %}
    endcase
  end
{%- else if let Some(end) = d.chain.last() %}
{%- for step in d.chain %}
{{ parts::delay(step.factor) }}
  wire {{ v::range(d.m) }} {{ step.power.name }}_next;
  {{ c.name }}_{{ d.multiplier }} u_{{ step.power.name }} (.a({{ step.factor.to }}), .b(square{{ step.squarings }}({{ step.last }})), .y({{ step.power.name }}_next));
{%- call parts::stage(step.power) %}{{ step.power.name }}_next{% endcall %}
{%- endfor %}
{% call parts::stage(d.result) %}square1({{ end.power }}){% endcall %}
{%- else %}
{{- parts::element_table("inverse_of", d.m, d.table) }}
{% call parts::stage(d.result) %}inverse_of(a){% endcall %}
{%- endif %}

  assign y = {{ d.result }};
{%- endblock %}
