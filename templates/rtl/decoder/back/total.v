{%- import "rtl/hdl/parts.v" as parts -%}
{#- A total that takes in each beat's share by the `operator`, whenever `step` is high. #}
{{- parts::declare(tally.total) }}
{%- if let Some(ring) = tally.ring %}
{{- parts::delay(ring, step) }}
{%- endif %}
{%- call parts::drive(tally.total, step) %}{% if let Some(ring) = tally.ring %}(scan_first ? {{ v::zero(tally.total.width) }} : {{ ring.to }}) {{ operator }} {% endif %}{{ tally.share }}{% endcall %}
