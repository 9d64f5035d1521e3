{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A position is wrong where the locator lambda is zero. A constant multiplier moves each of its
// terms on by a beat, and their sum is lambda at the next positions (Chien).
{%- if d.has_auxiliary %}
// The error's value is a term of a geometric series, over the auxiliary polynomial times lambda's
// odd terms (Horiguchi and Koetter).
{%- else if m.has("out_error") %}
// The error's value is the evaluator omega over lambda's odd terms (Forney).
{%- endif %}
{%- if d.lags %}
// The code is cyclic, so the search can start at the word's last symbol and go on with its first,
// and the syndromes need no scaling. out_found therefore runs one symbol behind the scan. The last
// symbol is parity: an error there is counted, but its value is never used.
{%- endif %}
//
//   terms --+--> sums at each lane --+--> zero? {% if let Values::Shared(_) = d.values %}--> one divider --> out_found, out_error{% else %}--> out_found{% endif %}
//     ^-----+
{%- if let Values::Quotient(_) = d.values %}                        +--> divide --> out_error{% endif %}
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.m }};
{%- if d.names_lanes() %}
  localparam LANES = {{ d.lanes }};
{%- endif %}
{%- match d.terms %}
{%- when Terms::Parallel(registers) %}
  localparam TERMS_W = {{ registers.terms.width }};
{{ parts::declare(registers.terms) }}
  wire [TERMS_W-1:0] new_terms = {% if !d.steps_evaluator() %}in_lambda{% else if d.has_auxiliary %}{in_auxiliary, in_lambda}{% else %}{in_omega, in_lambda}{% endif %};
{%- if let Some(ring) = registers.ring %}
{{- parts::delay(ring) }}
{%- call parts::drive(registers.terms) %}scan_load ? new_terms : chien_step({{ ring.to }}){% endcall %}
{%- else %}
{%- call parts::drive(registers.terms) %}new_terms{% endcall %}
{%- endif %}
{{ parts::pipelined(registers.summing) }}
{%- when Terms::WordSerial(ring) %}
{%- include "rtl/decoder/word_serial/terms.v" %}
{%- endmatch %}
{{ parts::declare(d.degree) }}
{%- if m.has("out_outside") %}
  // An error in the added symbol has no root, and leaves lambda a degree short.
  wire is_short = {% for term in 1..m.width("in_lambda") / d.m %}(in_degree == {{ v::dec(m.width("in_degree"), term) }} && in_lambda{{ v::field(term, d.m) }} == {{ v::zero(d.m) }}){% if !loop.last %} || {% endif %}{% endfor %};
{%- endif %}
  wire {{ d.degree.bits() }}new_degree = {% if m.has("in_too_many") %}{ {% if m.has("out_outside") %}is_short, {% endif %}in_too_many, in_degree}{% else %}in_degree{% endif %};
{%- if let Some(ring) = d.degree_ring %}
{{- parts::delay(ring) }}
{%- call parts::drive(d.degree) %}scan_load ? new_degree : {{ ring.to }}{% endcall %}
{%- else %}
{%- call parts::drive(d.degree) %}new_degree{% endcall %}
{%- endif %}
  assign {% if m.has("in_too_many") %}{ {% if m.has("out_outside") %}out_outside, {% endif %}out_too_many, out_degree}{% else %}out_degree{% endif %} = {{ d.degree }};
{%- if let Values::Shared(_) = d.values %}

  wire [LANES-1:0] roots;
{%- endif %}
{%- if let Values::Quotient(forney) = d.values %}
{%- if let Some(root_factor) = forney.root_factor %}

  // Forney's formula multiplies omega by a power of x that depends on where the code's roots end.
  // Omega's terms include that power for the first mode. A block of another mode needs a further
  // power of x, called the root factor here, which is stepped from beat to beat like a term.
{{- parts::by_mode(root_factor.choice, "scan_mode") }}
{%- let symbols_of = v::spread("symbols_of", root_factor.choice.signal.width, d.m) %}
{{- symbols_of }}
{{- parts::declare(root_factor.state) }}
  wire [SYMBOL_W-1:0] root_factor_next;
  wire {{ root_factor.factors.bits() }}lane_root_factors;

  assign {root_factor_next, lane_root_factors} = root_factor_step({ {{ root_factor.choice.signal.width }}{ {{ root_factor.state }} } } & {{ symbols_of.of("root_factor_choice") }});
{{- parts::delay(root_factor.ring) }}
{%- call parts::drive(root_factor.state) %}scan_load ? {{ v::hex(d.m, 1) }} : {{ root_factor.ring.to }}{% endcall %}
{%- call parts::stage(root_factor.factors) %}lane_root_factors{% endcall %}
{%- endif %}
{%- if let Some(formula) = forney.horiguchi %}

  // The series starts with gamma times lambda's constant term. After that its factor is the ratio.
{{- parts::declare(formula.state) }}
  wire [SYMBOL_W-1:0] series_term;
  wire [2*SYMBOL_W-1:0] series_next = { {{ formula.state }}[2*SYMBOL_W +: SYMBOL_W], series_term};
{{- parts::delay(formula.ring) }}
  wire [2*SYMBOL_W-1:0] ratio_and_term = scan_load ? {in_ratio, in_gamma} : {{ formula.ring.to }};
  wire [SYMBOL_W-1:0] series_factor = scan_load ? in_lambda[0 +: SYMBOL_W] : {{ formula.ring.to }}[SYMBOL_W +: SYMBOL_W];
{%- call parts::drive(formula.state) %}{ratio_and_term, series_factor}{% endcall %}

  {{ c.name }}_{{ forney.multiplier }} u_series (.a({{ formula.state }}[0 +: SYMBOL_W]), .b({{ formula.state }}[SYMBOL_W +: SYMBOL_W]), .y(series_term));
{%- endif %}
{%- endif %}
{%- let lanes = v::each("lane", "LANES", d.lanes) %}
{%- let element = lanes.field("SYMBOL_W") %}
{%- if d.steps_evaluator() %}
{%- if d.lanes > 1 %}

  wire [LANES*SYMBOL_W-1:0] evaluators, odd_sums, even_sums;
  assign {evaluators, odd_sums, even_sums} = {{ d.sums }};
{%- else %}

  wire [SYMBOL_W-1:0] evaluator, lambda_odd, lambda_even;
  assign {evaluator, lambda_odd, lambda_even} = {{ d.sums }};
{%- endif %}
{%- endif %}
{% call parts::generate(lanes, "g_lane") %}
{%- if !d.steps_evaluator() %}
  wire is_root = {{ d.sums }}{{ element }} == {SYMBOL_W{1'b0} };
{%- else %}
{%- if d.lanes > 1 %}
  wire [SYMBOL_W-1:0] lambda_even = even_sums{{ element }};
  wire [SYMBOL_W-1:0] lambda_odd = odd_sums{{ element }};
  wire [SYMBOL_W-1:0] evaluator = evaluators{{ element }};
{%- endif %}
  wire is_root = lambda_even == lambda_odd;
{%- endif %}
{%- match d.values %}
{%- when Values::Binary %}
{%- when Values::Shared(_) %}
{%- when Values::Omega(value) %}
{%- call parts::stage(value) %}is_root ? evaluator : {SYMBOL_W{1'b0} }{% endcall %}
  assign out_error{{ element }} = {% if d.dual_basis %}to_dual({{ value }}){% else %}{{ value }}{% endif %};
{%- when Values::Quotient(forney) %}
  wire [SYMBOL_W-1:0] inverse, quotient;
{%- if let Some(formula) = forney.horiguchi %}
  wire [SYMBOL_W-1:0] product;

  {{ c.name }}_{{ forney.multiplier }} u_divisor (.a(evaluator), .b(lambda_odd), .y(product));
{%- call parts::stage(formula.divisor) %}product{% endcall %}
{%- endif %}

  {{ c.name }}_{{ forney.inverter }} u_inverse ({% if m.has("clk") %}.clk(clk), .run(run), {% endif %}.a({% if let Some(formula) = forney.horiguchi %}{{ formula.divisor }}{% else %}lambda_odd{% endif %}), .y(inverse));
{%- if let Some(root_factor) = forney.root_factor %}
  wire [SYMBOL_W-1:0] omega_scaled;
  {{ c.name }}_{{ forney.multiplier }} u_root_factor (.a({{ root_factor.factors }}{{ element }}), .b(evaluator), .y(omega_scaled));
{%- call parts::stage(root_factor.product) %}omega_scaled{% endcall %}
{%- endif %}
{{- parts::delay(forney.is_root) }}
{{- parts::delay(forney.dividend) }}
{%- call parts::stage(forney.reciprocal) %}inverse{% endcall %}
{%- call parts::stage(forney.numerator) %}{{ forney.is_root.to }} ? {{ forney.dividend.to }} : {SYMBOL_W{1'b0} }{% endcall %}

  {{ c.name }}_{{ forney.multiplier }} u_quotient (.a({{ forney.numerator }}), .b({{ forney.reciprocal }}), .y(quotient));
{%- call parts::stage(forney.value) %}quotient{% endcall %}
  assign out_error{{ element }} = {% if d.dual_basis %}to_dual({{ forney.value }}){% else %}{{ forney.value }}{% endif %};
{%- endmatch %}
{{- parts::delay(d.root) }}
  assign {% if let Values::Shared(_) = d.values %}roots{% else %}out_found{% endif %}{{ lanes.bit() }} = {{ d.root.to }};
{%- endcall %}
{%- if let Values::Shared(tap) = d.values %}

  // ---- The roots go to one divider, with omega and lambda's odd terms as first loaded ----

  reg {{ v::range(tap.bits) }} waiting_reg, coefficients_reg;
  wire is_counted = scan_valid && !out_too_many;  // With too many errors, lambda may have any roots.
  wire block_end = scan_valid && scan_last;

  always @(posedge clk) if (run) begin
    if (scan_load) waiting_reg <= { {% for term in tap.odd_terms %}in_lambda[{{ term }}*SYMBOL_W +: SYMBOL_W], {% endfor %}in_omega};
    if (block_end) coefficients_reg <= waiting_reg;
  end
{{ parts::delay(tap.counted) }}
{{- parts::delay(tap.block_end) }}
{%- if let Some(coded) = tap.coded %}
{{- parts::delay(coded) }}
{%- endif %}
  reg [LANES-1:0] found_reg;
  always @(posedge clk) if (run) found_reg <= roots{% if let Some(coded) = tap.coded %} & {{ coded.to }}{% endif %};

  {{ c.name }}_{{ tap.role }} u_forney (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .in_valid({{ tap.counted.to }}), .in_last({{ tap.block_end.to }}), .in_found(found_reg), .in_coefficients(coefficients_reg), .fix_valid(fix_valid), .out_found(out_found), .out_error(out_error)
  );
{%- endif %}
{%- endblock %}
