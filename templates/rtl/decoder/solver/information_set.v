{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Seen from an information set, the syndrome is the error pattern of the other positions, once the
// few errors inside the set are guessed and taken out. A guess fits if few errors then remain.
{%- endblock %}

{% block body %}
  localparam POSITIONS = {{ d.n }};
  localparam OUTSIDE = {{ d.outside }};  // Positions outside a set.
{{ parts::own_run() }}
{%- if d.has_limit(true) %}

  // The sum of two weights of which 3 stands for 3 or more.
  function [1:0] add_few;
    input [1:0] p, q;
    add_few = {p[1] | q[1] | (p[0] & q[0]), (p[0] ^ q[0]) | (p[1] & q[1]) | (p[0] & (p[1] | q[1]))};
  endfunction

  // Whether a pattern has at most `limit` ones, for a limit below 3. It goes by fours, so that
  // guesses that agree in four bits share their logic.
  function few;
    input [OUTSIDE-1:0] pattern;
    input [1:0] limit;
    reg [OUTSIDE+3:0] rest;
    reg [1:0] weight;
    integer at;
    begin
      rest = {4'h0, pattern};
      weight = 2'd0;
      for (at = 0; at < OUTSIDE; at = at + 4) begin
        weight = add_few(weight, add_few({&rest[at +: 2], ^rest[at +: 2]}, {&rest[at+2 +: 2], ^rest[at+2 +: 2]}));
      end
      few = limit[1] ? weight != 2'd3 : limit[0] ? !weight[1] : weight == 2'd0;
    end
  endfunction
{%- endif %}
{%- if d.has_limit(false) %}

  // The ones in a pattern. A mask of limit + 1 ones, shifted by that, is empty if too many.
{{- parts::count_ones("weigh", d.outside, d.weight_bits()) }}
{%- endif %}
{% call parts::stage(d.syndrome) %}in_syndromes{% endcall %}
{%- for set in d.sets %}
{%- let i = loop.index0 %}

  // ---- Set {{ i }} ----
{% call parts::stage(set.seen) %}view{{ i }}({{ d.syndrome }}){% endcall %}
  wire {{ set.fits.bits() }}tests{{ i }};
{%- for guess in set.guesses %}
  assign tests{{ i }}[{{ loop.index0 }}] = {% if guess.limit < 3 %}few({{ set.seen }} ^ {{ v::hex(d.outside, guess.syndrome) }}, {{ v::dec(2, guess.limit) }}){% else %}|({ {{ guess.allowed_weights() }}{1'b1} } >> weigh({{ set.seen }} ^ {{ v::hex(d.outside, guess.syndrome) }})){% endif %};
{%- endfor %}
{%- call parts::stage(set.fits) %}tests{{ i }}{% endcall %}
{{- parts::delay(set.kept) }}
  wire [POSITIONS-1:0] errors{{ i }} = place{{ i }}({{ set.fits }}, {{ set.kept.to }} & {OUTSIDE{|{{ set.fits }} } });
{%- endfor %}

  // Sets that succeed agree, since only one codeword is within reach.
  wire [POSITIONS-1:0] errors = {% for set in d.sets %}errors{{ loop.index0 }}{% if !loop.last %} | {% endif %}{% endfor %};
  assign out_correctable = |{ {% for set in d.sets %}{{ set.fits }}{% if !loop.last %}, {% endif %}{% endfor %} };
  assign out_pattern = {{ v::leading("errors", d.n, m.width("out_pattern")) }};
{%- if let Some(valid) = d.valid %}
{{ parts::delay(valid) }}
  assign out_valid = {{ valid.to }};
{%- endif %}
{%- endblock %}
