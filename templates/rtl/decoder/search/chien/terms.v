{#- A register for each term, which a constant multiplier moves on by a beat, and their sums. #}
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
