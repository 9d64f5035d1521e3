{#- Makes the checks that the decoder did not use on the corrected word. #}

  // Any parity checks that were not used to find errors are computed here, on the corrected word.
  // The word fails unless all of them are zero.
{%- let bits_of = v::spread("bits_of", d.lanes, d.m) %}
{%- if m.has("fix_coded") %}
{{- bits_of }}
{%- endif %}
  wire {{ v::range(m.width("fix_received")) }} fixed = {% if m.has("fix_error") %}(fix_received ^ fix_error){% else %}fix_received{% endif %}{% if m.has("fix_coded") %} & {{ bits_of.of("fix_coded") }}{% endif %};
{{- parts::declare(leftover.total) }}
{%- if let Some(ring) = leftover.ring %}
{{- parts::delay(ring, step) }}
{%- endif %}
{%- call parts::drive(leftover.total, step) %}recheck_next({% if let Some(ring) = leftover.ring %}scan_first ? {{ v::hex(ring.to.width, start) }} : {{ ring.to }}, {% endif %}fixed{% if m.has("scan_ends") %}, scan_ends{% endif %}){% endcall %}
