{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Finds one wrong symbol in a word that is a single beat, without dividing. The two syndromes come
// in, and the error pattern to XOR onto the word goes out. A syndrome is the word's value at a root
// of g(x), and b is the ratio of the two roots.
//
// An error at position p makes the second syndrome b^p times the first. Write p as i + STEPS j. The
// first syndrome times b^i then equals the second times b^(-STEPS j), so a few multiples of each
// syndrome serve all positions. The circuit counts p, i and j from the middle of their ranges,
// because multiplying by a small power of b takes the fewest gates.
//
//   in_syndromes --> multiples --> which two match? --> out_error
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.m }};
  localparam POSITIONS = {{ d.n }};  // Position 0 is the word's last symbol.
  localparam STEPS = {{ d.small_steps }};
{% call parts::stage(d.syndromes) %}in_syndromes{% endcall %}
{%- call parts::stage(d.multiples) %}multiples_of({{ d.syndromes }}){% endcall %}
  wire [SYMBOL_W-1:0] first = {{ d.syndromes }}[0 +: SYMBOL_W];
  wire is_clean = ~|{{ d.syndromes }};
  wire [POSITIONS-1:0] is_match;
{%- call parts::stage(d.hits) %}is_match{% endcall %}
{{- parts::delay(d.first) }}
{{- parts::delay(d.clean) }}

  // A word with no error matches at every position, but its error value is zero.
  wire {{ v::range(d.value_bits()) }} values = {% if d.values > 0 %}value_at({{ d.first.to }}){% else %}{{ d.first.to }}{% endif %};
  wire [POSITIONS*SYMBOL_W-1:0] errors;
  wire degree = !{{ d.clean.to }};
  wire too_many = ~|{{ d.hits }};
{%- let positions = v::each("at", "POSITIONS", d.n) %}

  genvar {{ positions.variables() }};
  generate
    {{ positions.begin("g_position") }}
      assign is_match[at] = {{ d.multiples }}[at%STEPS*SYMBOL_W +: SYMBOL_W] == {{ d.multiples }}[(STEPS+at/STEPS)*SYMBOL_W +: SYMBOL_W];
      assign errors[at*SYMBOL_W +: SYMBOL_W] = values{% if d.values > 1 %}[at*SYMBOL_W +: SYMBOL_W]{% endif %} & {SYMBOL_W{ {{ d.hits }}[at]} };
    {{ positions.end() }}
  endgenerate
{% call parts::stage(d.result) %}{too_many, degree, errors{% if d.padding > 0 %}, {{ v::zero(v::times(d.padding, d.m)) }}{% endif %} }{% endcall %}

  assign {out_too_many, out_degree, out_error} = {{ d.result }};
{%- endblock %}
