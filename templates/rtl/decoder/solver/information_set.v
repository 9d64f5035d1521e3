{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A codeword's syndrome comes in, which is the result of its parity checks. The error pattern of
// the whole word goes out.
//
// An information set is a choice of k positions whose bits determine the rest of a codeword. If no
// error lies inside the set, an XOR network turns the syndrome into the errors outside the set. So
// the solver guesses the few errors inside each set, and removes each guess from the syndrome. A
// guess fits if the guessed errors and the remaining errors together are at most t.
{%- endblock %}

{% block body %}
  localparam POSITIONS = {{ d.n }};
  localparam OUTSIDE = {{ d.outside }};  // Positions outside a set.
{{ parts::own_run() }}
{%- if d.has_limit(true) %}

  // Adds two counts of ones, and saturates at 3.
  function [1:0] add_few;
    input [1:0] p, q;
    add_few = {p[1] | q[1] | (p[0] & q[0]), (p[0] ^ q[0]) | (p[1] & q[1]) | (p[0] & (p[1] | q[1]))};
  endfunction

  // Whether a pattern has at most `limit` ones, for a limit below 3. The bits are counted in groups
  // of four, so that guesses that agree in a group share its logic.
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

  // Counts the ones in a pattern. A test shifts a mask of limit + 1 ones right by this count, which
  // leaves zero if the pattern has too many ones.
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

  // All guesses that fit give the same pattern, because only one codeword is within t errors.
  wire [POSITIONS-1:0] errors = {% for set in d.sets %}errors{{ loop.index0 }}{% if !loop.last %} | {% endif %}{% endfor %};
  assign out_correctable = |{ {% for set in d.sets %}{{ set.fits }}{% if !loop.last %}, {% endif %}{% endfor %} };
  assign out_pattern = {{ v::leading("errors", d.n, m.width("out_pattern")) }};
{%- if let Some(valid) = d.valid %}
{{ parts::delay(valid) }}
  assign out_valid = {{ valid.to }};
{%- endif %}
{%- endblock %}
