{% include "rtl/decoder/key_equation.v" %}

  // ---- Error search: a position is wrong where the locator is zero (Chien) ----
{%- if d.framing.single() %}
{{ parts::stage(d.clocked, "[TERMS*M-1:0]", "terms_reg", "solution") }}
{{- parts::stage(d.clocked, "[C:0]", "degree_reg", "degree") }}
{%- else %}
{{ parts::stage(true, "[TERMS*M-1:0]", "terms_reg", "start ? solution : next_terms(terms_reg)") }}
{{- parts::stage(true, "[C:0]", "degree_reg", "degree", "run && start") }}
{%- endif %}
{{- parts::stage(d.clocked, s.sums_range(), "sums", "evaluate(terms_reg)") }}

  wire [LANES-1:0] found;
  wire [W-1:0] error;

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
{%- filter indent(4, true) %}
{%- if s.evaluator == 0 %}
{{- parts::stage(d.clocked, "", "root", "sums[lane*M +: M] == {M{1'b0}}") }}
  assign found[lane] = root;
  assign error[lane] = root;
{%- else %}
  wire [M-1:0] even_sum = sums[lane*M +: M];
  wire [M-1:0] odd_sum = sums[(LANES+lane)*M +: M];
  wire [M-1:0] omega = sums[(2*LANES+lane)*M +: M];
{%- if let Some(inverter) = s.inverter %}

  // The error's value is the evaluator over the locator's odd terms (Forney).
  wire [M-1:0] inverse, quotient;
  {{ c.name }}_{{ inverter.0 }} u_inverse ({% if d.clocked %}.clk(clk), .run(run), {% endif %}.a(odd_sum), .y(inverse));
{{- parts::delay(inverter.1, 1, "is_root", "even_sum == odd_sum") }}
{{- parts::delay(inverter.1, s.m, "omega_late", "omega") }}
{{- parts::stage(d.clocked, "[M-1:0]", "reciprocal", "inverse") }}
{{- parts::stage(d.clocked, "[M-1:0]", "numerator", "is_root ? omega_late : {M{1'b0}}") }}
  {{ c.name }}_product u_product (.a(numerator), .b(reciprocal), .y(quotient));
{{- parts::delay(d.clocks(2), 1, "root", "is_root") }}
{{- parts::stage(d.clocked, "[M-1:0]", "value", "quotient") }}
{%- else %}
{{- parts::stage(d.clocked, "", "root", "even_sum == odd_sum") }}
{{- parts::stage(d.clocked, "[M-1:0]", "value", "even_sum == odd_sum ? omega : {M{1'b0}}") }}
{%- endif %}
  assign found[lane] = root;
  assign error[lane*M +: M] = {% if s.dual_basis %}to_dual(value){% else %}value{% endif %};
{%- endif %}
{%- endfilter %}
    end
  endgenerate

  // The word is explained if the locator has as many roots in the block as its degree. That rules
  // out repeated roots, and roots in the part that shortening took away.
{{- parts::delay(d.verdict_clocks(), d.count_bits + 1, "wanted", "degree_reg") }}
  wire explained = wanted == {1'b0, count};
