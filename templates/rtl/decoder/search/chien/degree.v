{#- The locator's degree and flags, which stay with a codeword until its verdict. #}
{{ parts::declare(d.degree) }}
{%- if m.has("out_outside") %}
  // An error in the symbol that --extend adds is counted in in_degree, but has no root. It shows as
  // a zero in lambda's top coefficient.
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
