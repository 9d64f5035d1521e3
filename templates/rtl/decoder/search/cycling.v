{#- Loads the syndrome register, which is declared, and cycles it by `syndrome_next`. #}
{%- if let Some(ring) = d.cycling.ring %}
{{- parts::delay(ring) }}
{%- call parts::drive(d.cycling.syndrome) %}scan_load ? in_syndromes : {{ ring.to }}{% endcall %}
{%- else %}
{%- call parts::drive(d.cycling.syndrome) %}in_syndromes{% endcall %}
{%- endif %}
