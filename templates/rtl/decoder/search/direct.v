{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Finds the errors in a word that is a single beat. Two syndromes come in, which are the word's
// values at two roots of g(x). The error pattern to XOR onto the word goes out. The circuit computes
// each error's locator, the field element that stands for its position, and each symbol compares
// that locator with its own.
//
{%- match d.errors %}
{%- when Located::Symbol { .. } %}
// One error with the locator X makes the second syndrome X times the first.
//
//   in_syndromes --> second / first --> which position? --> out_error
{%- when Located::Bits { .. } %}
// Errors with the locators X and X' give the syndromes S1 = X + X' and S3 = X^3 + X'^3. So y = X /
// S1 solves y^2 + y = 1 + S3 / S1^3. Squaring is linear in this field, so an XOR network finds y.
// If there is only one error, one of the two locators is 0.
//
//   in_syndromes --> S3 / S1^3 --> y --> X and X' --> which positions? --> out_found
{%- endmatch %}
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.m }};
  localparam SYMBOLS = {{ d.lanes }};

  // LOCATORS has each symbol's locator, or 0 for padding. Bit X of POSITIONS is set if the field
  // element X is the locator of some symbol.
  localparam [SYMBOLS*SYMBOL_W-1:0] LOCATORS = {{ v::hex(v::times(d.lanes, d.m), d.locators) }};
  localparam [(1<<SYMBOL_W)-1:0] POSITIONS = {{ v::hex(v::values(d.m), d.positions) }};
{{ parts::element_table("power_of", d.m, d.powers) }}
{% call parts::stage(d.syndromes) %}in_syndromes{% endcall %}
  wire [SYMBOL_W-1:0] first = {{ d.syndromes }}[0 +: SYMBOL_W];
  wire [SYMBOL_W-1:0] second = {{ d.syndromes }}[SYMBOL_W +: SYMBOL_W];
  wire is_clean = ~|{{ d.syndromes }};
{%- call parts::stage(d.power) %}power_of(first){% endcall %}
{{- parts::delay(d.second) }}
{{- parts::delay(d.clean) }}

  wire [SYMBOL_W-1:0] quotient;
  {{ c.name }}_{{ d.multiplier }} u_ratio (.a({{ d.second.to }}), .b({{ d.power }}), .y(quotient));
{%- call parts::stage(d.ratio) %}quotient{% endcall %}
{%- match d.errors %}
{%- when Located::Symbol { first, root_factor, locator, value, dual_basis } %}
{{- parts::delay(first) }}
{{- parts::delay(locator) }}
{%- if let Some(root_factor) = root_factor %}

  // The first syndrome is the error value times a power of X. The root factor cancels that power.
{{- parts::element_table("root_factor_of", d.m, root_factor.powers) }}
{% call parts::stage(root_factor.factor) %}root_factor_of({{ d.ratio }}){% endcall %}
  wire [SYMBOL_W-1:0] product;
  {{ c.name }}_{{ d.multiplier }} u_value (.a({{ first.to }}), .b({{ root_factor.factor }}), .y(product));
{%- call parts::stage(value) %}product{% endcall %}
{%- endif %}

  wire [SYMBOL_W-1:0] added = {% if dual_basis %}to_dual({{ value }}){% else %}{{ value }}{% endif %};
  wire [SYMBOLS*SYMBOL_W-1:0] errors;
  wire degree = !{{ d.clean.to }};
  wire too_many = !{{ d.clean.to }} && !POSITIONS[{{ locator.to }}];
{%- when Located::Bits { first, solvable, single, pair } %}
{{- parts::delay(first) }}

  wire [SYMBOL_W:0] root = quadratic_root({{ d.ratio }});
  wire [SYMBOL_W-1:0] located;
  wire has_root = !root[SYMBOL_W] && |{{ first.to }};
  wire has_one = {{ d.ratio }} == {{ v::dec(d.m, 1) }};
  {{ c.name }}_{{ d.multiplier }} u_locator (.a({{ first.to }}), .b(root[SYMBOL_W-1:0]), .y(located));
{%- call parts::stage(pair) %}{located, located ^ {{ first.to }} }{% endcall %}
{{- parts::delay(solvable) }}
{{- parts::delay(single) }}

  wire [SYMBOL_W-1:0] one = {{ pair }}[0 +: SYMBOL_W];
  wire [SYMBOL_W-1:0] other = {{ pair }}[SYMBOL_W +: SYMBOL_W];
  wire [(1<<SYMBOL_W)-1:0] allowed = {POSITIONS[(1<<SYMBOL_W)-1:1], 1'b1};  // 0 stands for no error.
  wire is_inside = allowed[one] && allowed[other];
  wire [SYMBOLS-1:0] errors;
  wire [1:0] degree = {2{!{{ d.clean.to }} } } & {!{{ single.to }}, {{ single.to }} };
  wire too_many = !{{ d.clean.to }} && !({{ solvable.to }} && is_inside);
{%- endmatch %}
{%- let lanes = v::each("symbol", "SYMBOLS", d.lanes) %}

  genvar {{ lanes.variables() }};
  generate
    {{ lanes.begin("g_symbol") }}
      localparam [SYMBOL_W-1:0] X = LOCATORS[symbol*SYMBOL_W +: SYMBOL_W];
{%- match d.errors %}
{%- when Located::Symbol { locator, .. } %}
      assign errors[symbol*SYMBOL_W +: SYMBOL_W] = added & {SYMBOL_W{|X && {{ locator.to }} == X} };
{%- when Located::Bits { .. } %}
      assign errors[symbol] = |X && (one == X || other == X);
{%- endmatch %}
    {{ lanes.end() }}
  endgenerate
{% call parts::stage(d.result) %}{too_many, degree, errors}{% endcall %}

  assign {out_too_many, out_degree, {% if m.has("out_error") %}out_error{% else %}out_found{% endif %} } = {{ d.result }};
{%- endblock %}
