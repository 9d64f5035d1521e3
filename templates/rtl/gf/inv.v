{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
{%- if d.chain.is_empty() %}
// The field is small enough to list every inverse.
//
//   a --> table --> y
{%- else %}
// 1 / a = a^(2^m - 2). Below, p<i> is a^(2^i - 1); squarings are linear and cost little.
//
//   a --> p2 --> ... --> p<m-1> --> square --> y
{%- endif %}
{%- endblock %}

{% block body %}
  localparam M = {{ d.m }};
{%- if d.in_ram %}

  (* ram_style = "block" *) reg [M-1:0] inverses [0:{{ d.table.len() - 1 }}];

  initial begin
{%- for row in v::rows(d.table) %}
   {% for entry in row %} inverses[{{ entry.0 }}] = {{ v::hex(d.m, entry.1) }};{% endfor %}
{%- endfor %}
  end
{{ parts::stage(true, "[M-1:0]", "result", "inverses[a]") }}
{%- else if d.chain.is_empty() %}

  function [M-1:0] inverse_of;
    input [M-1:0] element;
    case (element)
{%- for row in v::rows(d.table) %}
     {% for entry in row %} {{ v::hex(d.m, entry.0) }}: inverse_of = {{ v::hex(d.m, entry.1) }};{% endfor %}
{%- endfor %}
    endcase
  endfunction
{{ parts::stage(d.clocked, "[M-1:0]", "result", "inverse_of(a)") }}
{%- else %}

  wire [M-1:0] p1 = a;
{%- for step in d.chain %}

  wire [M-1:0] next{{ step.ones }};
{%- if step.by_input %}
{{- parts::delay(d.clocks(v::n(loop.index0)), d.m, "a" ~ step.ones, "a") }}
{%- endif %}
  {{ c.name }}_{{ d.multiplier }} u_p{{ step.ones }} (.a({% if step.by_input %}a{{ step.ones }}{% else %}p{{ step.from() }}{% endif %}), .b(square{{ step.squarings }}(p{{ step.from() }})), .y(next{{ step.ones }}));
{{- parts::stage(d.clocked, "[M-1:0]", "p" ~ step.ones, "next" ~ step.ones) }}
{%- endfor %}
{{ parts::stage(d.clocked, "[M-1:0]", "result", "square1(p" ~ (d.m - 1) ~ ")") }}
{%- endif %}

  assign y = result;
{%- endblock %}
