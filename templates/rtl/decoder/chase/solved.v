{% extends "rtl/hdl/module.v" %}
{%- import "rtl/decoder/chase/pieces.v" as chase -%}
{% block about %}
// Decodes one test word of the soft-decision decoder on each clock. The word's remainder by g(x)
// comes in. out_found is 1 if the word is correctable, and out_places lists its wrong bits. A place
// of all ones means no error.
//
// An error's locator X is the field element that stands for its position. The syndrome Sj is the
// sum of X^j over all errors.
{%- if d.t == 2 %}
// The two locators are the roots of X^2 + S1 X + (S3 + S1^3) / S1. Substituting X = S1 y gives the
// normal form y^2 + y = S3 / S1^3 + 1, which a table solves. A locator of 0 means no error.
{%- else %}
// Let D = S3 + S1^3 and p = (S5 + S1^5) / D. The locators are S1 plus the roots of Z^3 + p Z + D.
// Substituting Z = p^(1/2) y gives the normal form y^3 + y = D / p^(3/2). If p = 0, the equation is
// y^3 = D instead. A table solves either. A locator of 0 means no error.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let bits = v::n(d.m) %}
  localparam SYMBOL_W = {{ bits }};
  localparam PLACE_W = {{ d.place_bits }};

  reg [SYMBOL_W-1:0] s1_reg, s3_reg{% if d.t == 3 %}, s5_reg{% endif %};
  always @(posedge clk) if (run) { {% if d.t == 3 %}s5_reg, {% endif %}s3_reg, s1_reg} <= syndromes(in_remainder);
{%- if let Some(scales) = d.scales %}

  // ---- The cubic in its normal form ----

  wire [SYMBOL_W-1:0] cube, fifth, quotient, normal;
  reg [SYMBOL_W-1:0] d_reg, e_reg, p_reg, normal_reg;
{% call chase::lookup("inverse_reg", d.inverse) %}d_reg{% endcall %}
{% call chase::lookup("scales_reg", scales) %}p_reg{% endcall %}
{% call chase::later("late_e", bits, 1) %}e_reg{% endcall %}
{%- call chase::later("late_d", bits, 3) %}d_reg{% endcall %}
{%- call chase::later("is_cube", 1, 2) %}p_reg == {{ v::zero(bits) }}{% endcall %}

  {{ c.name }}_{{ d.multiplier }} u_cube (.a(square(s1_reg)), .b(s1_reg), .y(cube));
  {{ c.name }}_{{ d.multiplier }} u_fifth (.a(fourth(s1_reg)), .b(s1_reg), .y(fifth));
  {{ c.name }}_{{ d.multiplier }} u_quotient (.a(late_e), .b(inverse_reg), .y(quotient));
  {{ c.name }}_{{ d.multiplier }} u_normal (.a(late_d), .b(scales_reg[SYMBOL_W-1:0]), .y(normal));

  always @(posedge clk) if (run) {d_reg, e_reg, p_reg, normal_reg} <= {s3_reg ^ cube, s5_reg ^ fifth, quotient, normal};

  // ---- The cubic's roots. If D = 0, there is at most one error, and its locator is S1 ----
{% call chase::lookup("roots_reg", d.roots) %}{is_cube, normal_reg}{% endcall %}
{% call chase::later("scale", bits, 2) %}scales_reg[SYMBOL_W +: SYMBOL_W]{% endcall %}
{%- call chase::later("sum", bits, 6) %}s1_reg{% endcall %}
{%- call chase::later("has_several", 1, 5) %}d_reg != {{ v::zero(bits) }}{% endcall %}
{%- call chase::later("is_consistent", 1, 7) %}d_reg != {{ v::zero(bits) }} || e_reg == {{ v::zero(bits) }}{% endcall %}
{%- call chase::later("is_solved", 1, 2) %}roots_reg[2*SYMBOL_W]{% endcall %}
  wire [SYMBOL_W-1:0] z0, z1;
  wire [SYMBOL_W-1:0] locator0 = z0 ^ sum, locator1 = has_several ? z1 ^ sum : {{ v::zero(bits) }};
  reg [3*SYMBOL_W-1:0] locators_reg;

  {{ c.name }}_{{ d.multiplier }} u_z0 (.a(scale), .b(roots_reg[0 +: SYMBOL_W]), .y(z0));
  {{ c.name }}_{{ d.multiplier }} u_z1 (.a(scale), .b(roots_reg[SYMBOL_W +: SYMBOL_W]), .y(z1));

  always @(posedge clk) if (run) locators_reg <= {locator0 ^ locator1 ^ sum, locator1, locator0};
  wire has_roots = is_solved && is_consistent;
{%- else %}

  // ---- The quadratic in its normal form, and its roots ----

  wire [SYMBOL_W-1:0] quotient, locator0;
  reg [SYMBOL_W-1:0] normal_reg;
  reg [2*SYMBOL_W-1:0] locators_reg;
{% call chase::lookup("inverse_reg", d.inverse) %}s1_reg{% endcall %}
{% call chase::lookup("roots_reg", d.roots) %}normal_reg{% endcall %}
{% call chase::later("late_s3", bits, 1) %}s3_reg{% endcall %}
{%- call chase::later("sum", bits, 3) %}s1_reg{% endcall %}
{%- call chase::later("is_clean", 1, 3) %}{s3_reg, s1_reg} == {{ v::zero(d.syndrome_bits) }}{% endcall %}
{%- call chase::later("has_roots", 1, 2) %}is_clean || (sum != {{ v::zero(bits) }} && roots_reg[SYMBOL_W]){% endcall %}

  {{ c.name }}_{{ d.multiplier }} u_quotient (.a(late_s3), .b(inverse_reg), .y(quotient));
  {{ c.name }}_{{ d.multiplier }} u_locator0 (.a(sum), .b(roots_reg[SYMBOL_W-1:0]), .y(locator0));

  always @(posedge clk) if (run) {normal_reg, locators_reg} <= {quotient ^ {{ v::hex(bits, 1) }}, locator0 ^ sum, locator0};
{%- endif %}

  // ---- A table turns each locator into a place in the word ----

  wire {{ v::range(d.t) }} is_inside;
{%- set body %}
{%- call chase::lookup("place_reg", d.place) %}locators_reg[error*SYMBOL_W +: SYMBOL_W]{% endcall %}

  assign {is_inside[error], out_places[error*PLACE_W +: PLACE_W]} = place_reg;
{%- endset %}
{{ v::each("error", d.t, d.t).generate("g_error", body) }}

  assign out_found = has_roots && &is_inside;
{%- endblock %}
