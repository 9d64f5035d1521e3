{#- Which bits of a beat are given as corrected, and the value of an extended code's added bit. #}
{%- let bits_of = v::spread("bits_of", m.width("scan_units"), d.unit_bits) %}
{%- if m.has("scan_units") %}
{{ bits_of }}
{%- endif %}
{%- if masked %}

  // The bits of the beat that are given out as they were corrected.
  wire [OUT_W-1:0] kept = {% if m.has("scan_units") %}{{ bits_of.of("scan_units") }}{% if m.has("scan_coded") %} & {% endif %}{% endif %}{% if m.has("scan_coded") %}scan_coded{% endif %};
{%- endif %}
{%- if m.has("scan_added") %}

  // The verdict says whether the added bit was wrong, which no search looks at.
{%- call parts::stage(received) %}fix_received{% endcall %}
  wire [OUT_W-1:0] added_error = scan_added & {OUT_W{in_extra} };
  wire [OUT_W-1:0] added_bit = (scan_added & {{ received }}) ^ added_error;
{%- endif %}
