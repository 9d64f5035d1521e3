{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{% block about %}
// Solves the key equation. Each iteration does, for every cell i,
//
//   delta[i] <= delta[i+1] + (discrepancy / gamma) theta[i]   the discrepancy is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]                  and gamma takes it on a swap
//
//   +--> delta cells ----------------------+       Both rows are rings, which pass the
//   |                                     (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x quotient) -----+   |
//   +------------------------------------------+
{%- endblock %}

{% block body %}
{%- let folded = d.is_folded() %}
{{- ring::control(c, d) }}
{%- if d.fold.lane_load %}
{{- solver::lane_load(d)? }}
{%- endif %}
{{ solver::delta_row(c, d)? }}
{{- solver::theta_row(d)? }}
  wire [SYMBOL_W-1:0] quotient;  // The discrepancy over gamma.
{{- ring::factors(d, "quotient") }}
{%- decl quotient_matrix %}
{%- if folded %}
{%- let quotient_matrix = "factor_reg" %}
  // Every lane has the same factor, so it is kept as its multiplication matrix.
  reg [SYMBOL_W*SYMBOL_W-1:0] factor_reg;
  always @(posedge clk) if (run && new_factors) factor_reg <= gf_mul_matrix(factor_next);
{%- else %}
{%- let quotient_matrix = "factor_matrix" %}
  reg [SYMBOL_W-1:0] factor_reg;
  wire [SYMBOL_W*SYMBOL_W-1:0] factor_matrix = gf_mul_matrix(factor_reg);
  always @(posedge clk) if (run) factor_reg <= factor_next;
{%- endif %}
{{ parts::gf_times() }}
{%- if d.has_lead() %}

  // The lowest cell gives the next discrepancy, which is divided in the same clock. To save a level
  // of logic, its theta is the one that is kept as a matrix. That is zero during the set-up.
  reg [SYMBOL_W*SYMBOL_W-1:0] lead_reg;
  always @(posedge clk) if (run && moving) lead_reg <= start ? {SYMBOL_W*SYMBOL_W{1'b0} } : gf_mul_matrix(theta_updated[SYMBOL_W-1:0]);
{{- parts::product("lead_term", "lead_reg", "factor_reg", d.m) }}
  wire unused_lower = &{1'b0, lower[SYMBOL_W-1:0]};

  assign updated[SYMBOL_W-1:0] = (setup_reg ? delta_reg[SYMBOL_W-1:0] : upper[SYMBOL_W-1:0]) ^ lead_term;
{%- endif %}

  genvar lane;
  generate
    for (lane = {% if d.has_lead() %}1{% else %}0{% endif %}; lane < LANES; lane = lane + 1) begin : g_lane
{%- filter indent(4, true) %}
  wire [SYMBOL_W-1:0] upper_cell = upper[lane*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] lower_cell = lower[lane*SYMBOL_W +: SYMBOL_W];
{{- parts::product("lower_term", quotient_matrix, "lower_cell", d.m) }}
  assign updated[lane*SYMBOL_W +: SYMBOL_W] = upper_cell ^ lower_term;
{%- endfilter %}
    end
  endgenerate
{{ solver::slack(c, d)? }}

  // ---- The division: at each swap the discrepancy becomes gamma, and its inverse is looked up ----

  // Until the first swap theta is zero, so any gamma will do.
  wire load_gamma = run && new_factors && (setup_reg || swap_next);
  wire [SYMBOL_W-1:0] inverse;
{%- if let Some(division) = d.division %}

  {{ c.name }}_{{ division.inverter }} u_inverse (.clk(clk), .run(load_gamma), .a(discrepancy), .y(inverse));
{{- parts::delay(division.inverse) }}
{% call parts::stage(division.reciprocal) %}{% if division.reciprocal.registered %}busy_reg ? gf_mul_matrix({{ division.inverse.to }}) : {SYMBOL_W*SYMBOL_W{1'b0} }{% else %}gf_mul_matrix({{ division.inverse.to }}){% endif %}{% endcall %}
{{- parts::product("divided", division.reciprocal, "discrepancy", d.m) }}

  assign quotient = {% if division.reciprocal.registered %}divided{% else %}busy_reg ? divided : {SYMBOL_W{1'b0} }{% endif %};
{%- endif %}
{%- call ring::solution(c, d) %}
  reg [SYMBOL_W-1:0] gamma_reg;
  always @(posedge clk) if (load_gamma && !solved) gamma_reg <= discrepancy;
  assign out_gamma = gamma_reg;
{%- endcall %}
{%- endblock %}
