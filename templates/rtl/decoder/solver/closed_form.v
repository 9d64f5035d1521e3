{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- macro product(y, a, b, at) %}
{{- solver::closed_product(c, d, y, &a, &b, v::n(at))? }}
{%- endmacro %}

{#- Keeps a value for its stage. #}
{%- macro hold(signal) %}
{%- set right_side %}{{ caller() }}{% endset %}
{{- pieces::stage(signal, &d.enable(signal), &right_side)? }}
{%- endmacro %}

{% block about %}
// A codeword's syndromes come in. They are the results of its parity checks, and are called S0, S1
// and so on below. The error locator lambda goes out: a polynomial whose roots mark the wrong
// positions. A Reed-Solomon code also needs the error evaluator omega, which gives the error
// values.
//
// The code corrects so few errors that Peterson's formulas give the polynomials directly, with no
// iterations. For a word with too many errors, out_degree can differ from the number of roots that
// the search finds, and the verdict then flags the word.
//
//   in_syndromes --> {% match d.formula %}
{%- when Formula::BinaryOne | Formula::SymbolOne %}
{%- when Formula::BinaryTwo %}product --> {% when Formula::SymbolTwo %}products --> test for a single error --> {% when Formula::BinaryThree %}products --> test for a single error --> products --> {% endmatch %}out_lambda
{%- endblock %}

{% block body %}
{%- let given = v::n(d.stages.syndromes) %}
{%- let first = v::n(d.stages.first_round) %}
{%- let tested = v::n(d.stages.tested) %}
{%- let second = v::n(d.stages.second_round) %}
  localparam SYMBOL_W = {{ d.m }};
  localparam [SYMBOL_W-1:0] ZERO = {{ v::zero(d.m) }};
  localparam [SYMBOL_W-1:0] ONE = {{ v::hex(d.m, 1) }};
{%- if let Some(latency) = m.latency %}
{{ parts::own_run() }}

  // Bit i is set while a codeword is in pipeline stage i.
  reg [{{ latency }}:1] phase_reg;
  wire [{{ latency }}:0] phase = {phase_reg, in_valid};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) phase_reg <= {{ v::zero(latency) }};
    else if (run) phase_reg <= phase{{ v::range(latency) }};
  end

  assign out_valid = phase[{{ latency }}];
{%- endif %}
{%- let (s0, s1, s2, s3, s5) = (d.held("s0", given), d.held("s1", given), d.held("s2", given), d.held("s3", given), d.held("s5", given)) %}
{%- match d.formula %}
{%- when Formula::BinaryOne %}

  // Lambda = 1 + S1 x.
{%- call hold(s1) %}in_syndromes{% endcall %}

  assign out_lambda = { {{ s1 }}, ONE};
  assign out_degree = {{ s1 }} != ZERO;
{%- when Formula::BinaryTwo %}
{%- let (l0, l2) = (d.passed("lambda0", first), d.held("lambda2", first)) %}

  // Lambda = S1 + S1^2 x + (S1^3 + S3) x^2, or 1 for a codeword.
{%- call hold(s1) %}in_syndromes[0 +: SYMBOL_W]{% endcall %}
{%- call hold(s3) %}in_syndromes[SYMBOL_W +: SYMBOL_W]{% endcall %}
  wire [SYMBOL_W-1:0] s2 = square({{ s1 }});
{{ product("cube", s1, "s2", given) }}
{%- call hold(l2) %}cube ^ {{ s3 }}{% endcall %}
{%- call hold(l0) %}{{ s1 }}{% endcall %}

  assign out_degree = { {{ l2 }} != ZERO, {{ l2 }} == ZERO && {{ l0 }} != ZERO};
  assign out_lambda = { {{ l2 }}, square({{ l0 }}), {{ l0 }} | (ONE & {SYMBOL_W{ {{ l0 }} == ZERO && {{ l2 }} == ZERO} })};
{%- when Formula::BinaryThree %}
{%- let (a1, b1, s1_1) = (d.held("a1", first), d.held("b1", first), d.passed("s1_1", first)) %}
{%- let (a2, b2, s1_2, single) = (d.passed("a2", tested), d.passed("b2", tested), d.passed("s1_2", tested), d.flags("single", 1, tested)) %}
{%- let (l0, l1, l2, l3) = (d.passed("lambda0", second), d.held("lambda1", second), d.passed("lambda2", second), d.held("lambda3", second)) %}
{%- let several = d.flags("several", 1, second) %}

  // With A = S1^3 + S3 and B = S1^2 S3 + S5, lambda = A + S1 A x + B x^2 + (A^2 + S1 B) x^3.
{%- call hold(s1) %}in_syndromes[0 +: SYMBOL_W]{% endcall %}
{%- call hold(s3) %}in_syndromes[SYMBOL_W +: SYMBOL_W]{% endcall %}
{%- call hold(s5) %}in_syndromes[2*SYMBOL_W +: SYMBOL_W]{% endcall %}
  wire [SYMBOL_W-1:0] s2 = square({{ s1 }});
{{ product("s1_s2", s1, "s2", given) }}
{{- product("s3_s2", s3, "s2", given) }}
{%- call hold(a1) %}s1_s2 ^ {{ s3 }}{% endcall %}
{%- call hold(b1) %}s3_s2 ^ {{ s5 }}{% endcall %}
{%- call hold(s1_1) %}{{ s1 }}{% endcall %}

  // A and B are both zero for one error or none, and then lambda = 1 + S1 x.
{%- call parts::stage(single) %}{{ a1 }} == ZERO && {{ b1 }} == ZERO{% endcall %}
{%- call hold(a2) %}{{ a1 }}{% endcall %}
{%- call hold(b2) %}{{ b1 }}{% endcall %}
{%- call hold(s1_2) %}{{ s1_1 }}{% endcall %}
  wire [SYMBOL_W-1:0] constant_term = {{ a2 }} | (ONE & {SYMBOL_W{ {{ single }} } });
{{ product("s1_a", s1_2, "constant_term", tested) }}
{{- product("s1_b", s1_2, b2, tested) }}
{%- call hold(l0) %}constant_term{% endcall %}
{%- call hold(l1) %}s1_a{% endcall %}
{%- call hold(l2) %}{{ b2 }}{% endcall %}
{%- call hold(l3) %}s1_b ^ square({{ a2 }}){% endcall %}
{%- call parts::stage(several) %}!{{ single }}{% endcall %}

  assign out_degree = { {{ several }}, {{ several }} ? {{ l3 }} != ZERO : {{ l1 }} != ZERO};
  assign out_lambda = { {{ l3 }}, {{ l2 }}, {{ l1 }}, {{ l0 }} };
{%- when Formula::SymbolOne %}

  // Lambda = S0 + S1 x, or 1 for a codeword. The error's value is S0.
{%- call hold(s0) %}in_syndromes[0 +: SYMBOL_W]{% endcall %}
{%- call hold(s1) %}in_syndromes[SYMBOL_W +: SYMBOL_W]{% endcall %}
  wire clean = {{ s0 }} == ZERO && {{ s1 }} == ZERO;

  assign out_degree = !clean;
{%- if d.has_omega %}
  assign out_omega = {{ s0 }};
{%- endif %}
  assign out_lambda = { {{ s1 }}, {{ s0 }} | (ONE & {SYMBOL_W{clean} })};
{%- when Formula::SymbolTwo %}
{%- let (d0, d1, d2, nonzero) = (d.held("d0", first), d.held("d1", first), d.held("d2", first), d.flags("nonzero", 2, first)) %}
{%- let (s0_1, s1_1) = (d.passed("s0_1", first), d.passed("s1_1", first)) %}
{%- let (l0, l1, l2, degree) = (d.held("lambda0", tested), d.held("lambda1", tested), d.passed("lambda2", tested), d.flags("degree", 2, tested)) %}

  // Lambda = d0 + d1 x + d2 x^2, where d0 = S0 S2 + S1^2, d1 = S0 S3 + S1 S2 and d2 = S1 S3 + S2^2.
{%- call hold(s0) %}in_syndromes[0 +: SYMBOL_W]{% endcall %}
{%- call hold(s1) %}in_syndromes[SYMBOL_W +: SYMBOL_W]{% endcall %}
{%- call hold(s2) %}in_syndromes[2*SYMBOL_W +: SYMBOL_W]{% endcall %}
{%- call hold(s3) %}in_syndromes[3*SYMBOL_W +: SYMBOL_W]{% endcall %}
{{ product("s0_s2", s0, s2, given) }}
{{- product("s0_s3", s0, s3, given) }}
{{- product("s1_s2", s1, s2, given) }}
{{- product("s1_s3", s1, s3, given) }}
{%- call hold(d0) %}s0_s2 ^ square({{ s1 }}){% endcall %}
{%- call hold(d1) %}s0_s3 ^ s1_s2{% endcall %}
{%- call hold(d2) %}s1_s3 ^ square({{ s2 }}){% endcall %}
{%- call hold(s0_1) %}{{ s0 }}{% endcall %}
{%- call hold(s1_1) %}{{ s1 }}{% endcall %}
{%- call parts::stage(nonzero) %}{ {{ s3 }} != ZERO, {{ s0 }} != ZERO}{% endcall %}

  // With one error or none, d0, d1 and d2 are zero. Then lambda = S0 + S1 x, or 1 if S0 is zero.
  wire single = {{ d0 }} == ZERO && {{ d1 }} == ZERO && {{ d2 }} == ZERO;
{%- call hold(l0) %}single ? {{ s0_1 }} | (ONE & {SYMBOL_W{!{{ nonzero }}[0]} }) : {{ d0 }}{% endcall %}
{%- call hold(l1) %}single ? {{ s1_1 }} : {{ d1 }}{% endcall %}
{%- call hold(l2) %}{{ d2 }}{% endcall %}
{%- call hold(degree) %}{!single, single && |{{ nonzero }} }{% endcall %}
{%- if d.has_omega %}
{%- let (s0_2, s1_2, w0, w1) = (d.passed("s0_2", tested), d.passed("s1_2", tested), d.held("omega0", second), d.held("omega1", second)) %}
{%- let (kept_degree, lambda) = (d.passed("kept_degree", second).sized(2), d.passed("lambda", second).sized(m.width("out_lambda"))) %}

  // Omega = S0 lambda0 + (S0 lambda1 + S1 lambda0) x.
{%- call hold(s0_2) %}{{ s0_1 }}{% endcall %}
{%- call hold(s1_2) %}{{ s1_1 }}{% endcall %}
{{ product("s0_l0", s0_2, l0, tested) }}
{{- product("s0_l1", s0_2, l1, tested) }}
{{- product("s1_l0", s1_2, l0, tested) }}
{%- call hold(w0) %}s0_l0{% endcall %}
{%- call hold(w1) %}s0_l1 ^ s1_l0{% endcall %}
{%- call parts::stage(kept_degree) %}{{ degree }}{% endcall %}
{%- call parts::stage(lambda) %}{ {{ l2 }}, {{ l1 }}, {{ l0 }} }{% endcall %}

  assign out_degree = {{ kept_degree }};
  assign out_omega = { {{ w1 }}, {{ w0 }} };
  assign out_lambda = {{ lambda }};
{%- else %}

  assign out_degree = {{ degree }};
  assign out_lambda = { {{ l2 }}, {{ l1 }}, {{ l0 }} };
{%- endif %}
{%- endmatch %}
{%- endblock %}
