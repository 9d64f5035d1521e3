{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{#- y = a b for operands that are ready `at` clocks after the start. #}
{%- macro product(y, a, b, at) %}
  wire [M-1:0] {{ y }};
{%- if d.serial %}
  {{ c.name }}_serial_product u_{{ y }} (.clk(clk), .run(run), .phase(phase[{{ at }} +: M]), .a({{ a }}), .b({{ b }}), .y({{ y }}));
{%- else %}
  {{ c.name }}_product u_{{ y }} (.a({{ a }}), .b({{ b }}), .y({{ y }}));
{%- endif %}
{%- endmacro %}

{#- Keeps a value that is ready `at` clocks after the start. #}
{%- macro hold(name, value, at, clocked = d.clocked) %}
{%- if d.serial %}
{{- parts::stage(clocked, "[M-1:0]", name, value, "run && phase[" ~ at ~ "]") }}
{%- else %}
{{- parts::stage(clocked, "[M-1:0]", name, value) }}
{%- endif %}
{%- endmacro %}

{% block about %}
// Solves the key equation by Peterson's formulas. The locator L0 + L1 x + ... has L0 in its low
// bits. A word out of reach gives a degree that the roots of the locator cannot match.
//
//   syndromes --> products --> test for a single error --> products --> locator, degree
{%- endblock %}

{% block body %}
  localparam M = {{ d.m }};  // Bits in an element of the field.
  localparam [M-1:0] ZERO = {{ v::zero(d.m) }};
  localparam [M-1:0] ONE = {{ v::hex(d.m, 1) }};
{%- if d.clocked %}
{{ parts::trail(c, d.latency, "phase", "start") }}

  assign done = phase[{{ d.latency }}];
{%- endif %}
{%- let first = d.round + 1 %}
{%- let second = d.round + 2 %}
{%- let third = 2 * d.round + 3 %}
{%- let copied = d.clocked && (d.overlaps || !d.serial) %}
{%- match d.formula %}
{%- when Formula::BinaryOne %}

  // L = 1 + S1 x.
{{- hold("s1", "syndromes", 0) }}

  assign locator = {s1, ONE};
  assign degree = {1'b0, s1 != ZERO};
{%- when Formula::BinaryTwo %}

  // L = S1 + S1^2 x + (S1^3 + S3) x^2, or 1 for a codeword.
{{- hold("s1", "syndromes[0 +: M]", 0) }}
{{- hold("s3", "syndromes[M +: M]", 0) }}
{{ product("cube", "s1", "square(s1)", 1) }}
{{- hold("l2", "cube ^ s3", first) }}
{{- hold("l0", "s1", first, copied) }}

  assign locator = {l2, square(l0), l0 | ONE & {M{l0 == ZERO && l2 == ZERO} } };
  assign degree = {1'b0, l2 != ZERO, l2 == ZERO && l0 != ZERO};
{%- when Formula::BinaryThree %}

  // With A = S1^3 + S3 and B = S1^2 S3 + S5, L = A + S1 A x + B x^2 + (A^2 + S1 B) x^3.
{{- hold("s1", "syndromes[0 +: M]", 0) }}
{{- hold("s3", "syndromes[M +: M]", 0) }}
{{- hold("s5", "syndromes[2*M +: M]", 0) }}
  wire [M-1:0] s2 = square(s1);
{{ product("s1_s2", "s1", "s2", 1) }}
{{- product("s3_s2", "s3", "s2", 1) }}
{{- hold("a1", "s1_s2 ^ s3", first) }}
{{- hold("b1", "s3_s2 ^ s5", first) }}
{{- hold("s1_1", "s1", first, copied) }}

  // A and B are both zero for one error or none, and then L = 1 + S1 x.
{{- parts::stage(d.clocked, "", "single", "a1 == ZERO && b1 == ZERO") }}
{{- hold("a2", "a1", second, copied) }}
{{- hold("b2", "b1", second, copied) }}
{{- hold("s1_2", "s1_1", second, copied) }}
  wire [M-1:0] l0_2 = a2 | ONE & {M{single} };
{{ product("s1_a", "s1_2", "l0_2", second + 1) }}
{{- product("s1_b", "s1_2", "b2", second + 1) }}
{{- hold("l0", "l0_2", third, copied) }}
{{- hold("l1", "s1_a", third) }}
{{- hold("l2", "b2", third, copied) }}
{{- hold("l3", "s1_b ^ square(a2)", third) }}
{{- parts::stage(d.clocked, "", "several", "!single") }}

  assign locator = {l3, l2, l1, l0};
  assign degree = {1'b0, several, several ? l3 != ZERO : l1 != ZERO};
{%- when Formula::SymbolOne %}

  // L = S0 + S1 x, or 1 for a codeword. The error's value is S0.
{{- hold("s0", "syndromes[0 +: M]", 0) }}
{{- hold("s1", "syndromes[M +: M]", 0) }}
  wire clean = s0 == ZERO && s1 == ZERO;

  assign locator = {s1, s0 | ONE & {M{clean} } };
  assign degree = {1'b0, !clean};
{%- if d.evaluator %}
  assign evaluator = s0;
{%- endif %}
{%- when Formula::SymbolTwo %}

  // L = (S0 S2 + S1^2) + (S0 S3 + S1 S2) x + (S1 S3 + S2^2) x^2.
{{- hold("s0", "syndromes[0 +: M]", 0) }}
{{- hold("s1", "syndromes[M +: M]", 0) }}
{{- hold("s2", "syndromes[2*M +: M]", 0) }}
{{- hold("s3", "syndromes[3*M +: M]", 0) }}
{{ product("s0_s2", "s0", "s2", 1) }}
{{- product("s0_s3", "s0", "s3", 1) }}
{{- product("s1_s2", "s1", "s2", 1) }}
{{- product("s1_s3", "s1", "s3", 1) }}
{{- hold("d0", "s0_s2 ^ square(s1)", first) }}
{{- hold("d1", "s0_s3 ^ s1_s2", first) }}
{{- hold("d2", "s1_s3 ^ square(s2)", first) }}
{{- hold("s0_1", "s0", first, copied) }}
{{- hold("s1_1", "s1", first, copied) }}
{{- parts::stage(d.clocked, "[1:0]", "nonzero", "{s3 != ZERO, s0 != ZERO}") }}

  // All three are zero for one error or none, and then L = S0 + S1 x, or 1 if S0 is zero.
  wire single = d0 == ZERO && d1 == ZERO && d2 == ZERO;
{{- hold("l0_2", "single ? s0_1 | ONE & {M{!nonzero[0]}} : d0", second) }}
{{- hold("l1_2", "single ? s1_1 : d1", second) }}
{{- hold("l2_2", "d2", second, copied) }}
{%- if d.serial %}
{{- parts::stage(true, "[1:0]", "degree_2", "{!single, single && |nonzero}", "run && phase[" ~ second ~ "]") }}
{%- else %}
{{- parts::stage(d.clocked, "[1:0]", "degree_2", "{!single, single && |nonzero}") }}
{%- endif %}
{%- if d.evaluator %}

  // The evaluator is S0 L0 + (S0 L1 + S1 L0) x.
{{- hold("s0_2", "s0_1", second, copied) }}
{{- hold("s1_2", "s1_1", second, copied) }}
{{ product("s0_l0", "s0_2", "l0_2", second + 1) }}
{{- product("s0_l1", "s0_2", "l1_2", second + 1) }}
{{- product("s1_l0", "s1_2", "l0_2", second + 1) }}
{{- hold("w0", "s0_l0", third) }}
{{- hold("w1", "s0_l1 ^ s1_l0", third) }}
{{- parts::stage(copied, "[3*M+1:0]", "result", "{degree_2, l2_2, l1_2, l0_2}") }}

  assign evaluator = {w1, w0};
  assign {degree, locator} = {1'b0, result};
{%- else %}

  assign {degree, locator} = {1'b0, degree_2, l2_2, l1_2, l0_2};
{%- endif %}
{%- endmatch %}
{%- endblock %}
