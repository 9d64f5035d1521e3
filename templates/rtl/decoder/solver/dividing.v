{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{% block about %}
{{- ring::about() }}
// This solver divides the discrepancy by gamma, so that each PE needs only one multiplier. Each
// iteration updates every cell i as follows, where + is XOR:
//
//   delta[i] <= delta[i+1] + (discrepancy / gamma) theta[i]
//   theta[i] <= swap ? delta[i+1] : theta[i]
//
//   +--> delta cells ----------------------+
//   |                                     (+)--+
//   |    theta cells --> (x quotient) -----+   |
//   +------------------------------------------+
{%- endblock %}

{% block body %}
{%- let folded = d.is_folded() %}
{{- ring::control(c, d) }}
{%- if d.fold.serial_load %}
{{- solver::serial_load(d)? }}
{%- endif %}
{{ solver::delta_row(c, d)? }}
{{- solver::theta_row(d)? }}
  wire [SYMBOL_W-1:0] quotient;  // The discrepancy divided by gamma.
{{- ring::factors(d, "quotient") }}
{%- decl quotient_matrix %}
{%- if folded %}
{%- let quotient_matrix = "factor_reg" %}
  // All PEs multiply by the same factor, so the factor is stored as its multiplication matrix.
  reg [SYMBOL_W*SYMBOL_W-1:0] factor_reg;
  always @(posedge clk) if (run && new_factors) factor_reg <= gf_mul_matrix(factor_next);
{%- else %}
{%- let quotient_matrix = "factor_matrix" %}
  reg [SYMBOL_W-1:0] factor_reg;
  wire [SYMBOL_W*SYMBOL_W-1:0] factor_matrix = gf_mul_matrix(factor_reg);
  always @(posedge clk) if (run) factor_reg <= factor_next;
{%- endif %}
{{ parts::gf_times(d.m) }}
{%- if d.has_lead() %}

  // The lowest cell gives the next discrepancy, which is divided in the same clock. To save a level
  // of logic on that path, this cell stores its theta as the multiplication matrix, in lead_reg.
  // lead_reg is zero during the set-up clock.
  reg [SYMBOL_W*SYMBOL_W-1:0] lead_reg;
  always @(posedge clk) if (run && moving) lead_reg <= start ? {SYMBOL_W*SYMBOL_W{1'b0} } : gf_mul_matrix(theta_updated[SYMBOL_W-1:0]);
{{- parts::product("lead_term", "lead_reg", "factor_reg", d.m) }}
  wire unused_lower = &{1'b0, lower[SYMBOL_W-1:0]};

  assign updated[SYMBOL_W-1:0] = (setup_reg ? delta_reg[SYMBOL_W-1:0] : upper[SYMBOL_W-1:0]) ^ lead_term;
{%- endif %}

  genvar pe;
  generate
    for (pe = {% if d.has_lead() %}1{% else %}0{% endif %}; pe < PES; pe = pe + 1) begin : g_pe
{%- filter indent(4, true) %}
  wire [SYMBOL_W-1:0] upper_cell = upper[pe*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] lower_cell = lower[pe*SYMBOL_W +: SYMBOL_W];
{{- parts::product("lower_term", quotient_matrix, "lower_cell", d.m) }}
  assign updated[pe*SYMBOL_W +: SYMBOL_W] = upper_cell ^ lower_term;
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
