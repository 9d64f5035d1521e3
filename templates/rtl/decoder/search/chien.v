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
// The code is cyclic, and the search starts at the word's last symbol. So each error comes a
// symbol later than out_found would have it, and that symbol's error is only counted.
{%- endif %}
//
//   in_solution --> terms --+--> sums at each lane --> zero? --> out_found
//                     ^-----+
{%- endblock %}

{% block body %}
  localparam SYMBOL_W = {{ d.m }};
  localparam LANES = {{ d.lanes }};
{%- match d.terms %}
{%- when Terms::Parallel(registers) %}
  localparam TERMS_W = {{ registers.terms.width }};
{{ parts::declare(registers.terms) }}
  wire [TERMS_W-1:0] new_terms = in_solution[TERMS_W-1:0];
{%- if let Some(ring) = registers.ring %}
{{- parts::delay(ring) }}
{%- call parts::drive(registers.terms) %}scan_load ? new_terms : chien_step({{ ring.to }}){% endcall %}
{%- else %}
{%- call parts::drive(registers.terms) %}new_terms{% endcall %}
{%- endif %}
{% call parts::stage(d.sums) %}chien_sums({{ registers.terms }}){% endcall %}
{%- when Terms::WordSerial(ring) %}
{%- include "rtl/decoder/word_serial/terms.v" %}
{%- endmatch %}
{{ parts::declare(d.degree) }}
  wire {{ d.degree.bits() }}new_degree = in_solution{{ v::top(m.width("in_solution"), d.degree.width) }};
{%- if let Some(ring) = d.degree_ring %}
{{- parts::delay(ring) }}
{%- call parts::drive(d.degree) %}scan_load ? new_degree : {{ ring.to }}{% endcall %}
{%- else %}
{%- call parts::drive(d.degree) %}new_degree{% endcall %}
{%- endif %}
  assign out_degree = {{ d.degree }};
{%- if let Values::Shared(_) = d.values %}

  wire [LANES-1:0] roots;
{%- endif %}
{%- if let Values::Quotient(forney) = d.values %}
{%- if let Some(twist) = forney.twist %}

  // Forney's formula puts a power of x on omega that depends on the mode's last root. The terms are
  // stepped for one mode, and the twist is the power that the block's mode has beyond that.
{{- parts::by_mode(twist.choice, "scan_mode") }}
{{- parts::spread("symbols_of", twist.choice.signal.width, d.m) }}
{{- parts::declare(twist.state) }}
  wire [SYMBOL_W-1:0] twist_next;
  wire [LANES*SYMBOL_W-1:0] lane_twists;

  assign {twist_next, lane_twists} = twist_step({ {{ twist.choice.signal.width }}{ {{ twist.state }} } } & symbols_of(twist_choice));
{{- parts::delay(twist.ring) }}
{%- call parts::drive(twist.state) %}scan_load ? {{ v::hex(d.m, 1) }} : {{ twist.ring.to }}{% endcall %}
{%- call parts::stage(twist.factors) %}lane_twists{% endcall %}
{%- endif %}
{%- if let Some(formula) = forney.horiguchi %}

  // The series starts with gamma times lambda's constant term. After that its factor is the ratio.
{{- parts::declare(formula.state) }}
  wire [SYMBOL_W-1:0] series_term;
  wire [2*SYMBOL_W-1:0] series_next = { {{ formula.state }}[2*SYMBOL_W +: SYMBOL_W], series_term};
{{- parts::delay(formula.ring) }}
  wire [2*SYMBOL_W-1:0] ratio_and_term = scan_load ? in_solution[TERMS_W +: 2*SYMBOL_W] : {{ formula.ring.to }};
  wire [SYMBOL_W-1:0] series_factor = scan_load ? in_solution[0 +: SYMBOL_W] : {{ formula.ring.to }}[SYMBOL_W +: SYMBOL_W];
{%- call parts::drive(formula.state) %}{ratio_and_term, series_factor}{% endcall %}

  {{ c.name }}_{{ forney.multiplier }} u_series (.a({{ formula.state }}[0 +: SYMBOL_W]), .b({{ formula.state }}[SYMBOL_W +: SYMBOL_W]), .y(series_term));
{%- endif %}
{%- endif %}
{%- let lanes = v::each("lane", "LANES", d.lanes) %}

  genvar {{ lanes.variables() }};
  generate
    {{ lanes.begin("g_lane") }}
{%- filter indent(4, true) %}
{%- if d.sums.width == d.lanes * d.m %}
  wire is_root = {{ d.sums }}[lane*SYMBOL_W +: SYMBOL_W] == {SYMBOL_W{1'b0} };
{%- else %}
  wire [SYMBOL_W-1:0] lambda_even = {{ d.sums }}[lane*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] lambda_odd = {{ d.sums }}[(LANES+lane)*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] evaluator = {{ d.sums }}[(2*LANES+lane)*SYMBOL_W +: SYMBOL_W];
  wire is_root = lambda_even == lambda_odd;
{%- endif %}
{%- match d.values %}
{%- when Values::Binary %}
{%- when Values::Shared(_) %}
{%- when Values::Omega(value) %}
{%- call parts::stage(value) %}is_root ? evaluator : {SYMBOL_W{1'b0} }{% endcall %}
  assign out_error[lane*SYMBOL_W +: SYMBOL_W] = {% if d.dual_basis %}to_dual({{ value }}){% else %}{{ value }}{% endif %};
{%- when Values::Quotient(forney) %}
  wire [SYMBOL_W-1:0] inverse, quotient;
{%- if let Some(formula) = forney.horiguchi %}
  wire [SYMBOL_W-1:0] product;

  {{ c.name }}_{{ forney.multiplier }} u_divisor (.a(evaluator), .b(lambda_odd), .y(product));
{%- call parts::stage(formula.divisor) %}product{% endcall %}
{%- endif %}

  {{ c.name }}_{{ forney.inverter }} u_inverse ({% if m.has("clk") %}.clk(clk), .run(run), {% endif %}.a({% if let Some(formula) = forney.horiguchi %}{{ formula.divisor }}{% else %}lambda_odd{% endif %}), .y(inverse));
{%- if let Some(twist) = forney.twist %}
  wire [SYMBOL_W-1:0] omega_twisted;
  {{ c.name }}_{{ forney.multiplier }} u_twist (.a({{ twist.factors }}[lane*SYMBOL_W +: SYMBOL_W]), .b(evaluator), .y(omega_twisted));
{%- call parts::stage(twist.product) %}omega_twisted{% endcall %}
{%- endif %}
{{- parts::delay(forney.is_root) }}
{{- parts::delay(forney.dividend) }}
{%- call parts::stage(forney.reciprocal) %}inverse{% endcall %}
{%- call parts::stage(forney.numerator) %}{{ forney.is_root.to }} ? {{ forney.dividend.to }} : {SYMBOL_W{1'b0} }{% endcall %}

  {{ c.name }}_{{ forney.multiplier }} u_quotient (.a({{ forney.numerator }}), .b({{ forney.reciprocal }}), .y(quotient));
{%- call parts::stage(forney.value) %}quotient{% endcall %}
  assign out_error[lane*SYMBOL_W +: SYMBOL_W] = {% if d.dual_basis %}to_dual({{ forney.value }}){% else %}{{ forney.value }}{% endif %};
{%- endmatch %}
{{- parts::delay(d.root) }}
  assign {% if let Values::Shared(_) = d.values %}roots{% else %}out_found{% endif %}[lane] = {{ d.root.to }};
{%- endfilter %}
    {{ lanes.end() }}
  endgenerate
{%- if let Values::Shared(tap) = d.values %}

  // ---- The roots go to one divider, with omega and lambda's odd terms as first loaded ----

  reg {{ v::range(tap.bits) }} waiting_reg, coefficients_reg;
  wire is_counted = scan_valid && !{{ d.degree }}[{{ d.degree.width - 1 }}];  // Out of reach, lambda may have any roots.
  wire block_end = scan_valid && scan_last;

  always @(posedge clk) if (run) begin
    if (scan_load) waiting_reg <= { {% for term in tap.odd_terms %}in_solution[{{ term }}*SYMBOL_W +: SYMBOL_W], {% endfor %}in_solution[TERMS_W +: {{ tap.omega }}*SYMBOL_W]};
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
