{#- Which bits of a beat are given as corrected, and the value of an extended code's added bit. #}
{%- let bits_of = v::spread("bits_of", m.width("scan_units"), d.unit_bits) %}
{%- if m.has("scan_units") %}
{{ bits_of }}
{%- endif %}
{%- if masked %}

  // A 1 for each bit of the output that is taken from the corrected beat.
  wire [OUT_W-1:0] kept = {% if m.has("scan_units") %}{{ bits_of.of("scan_units") }}{% if m.has("scan_coded") %} & {% endif %}{% endif %}{% if m.has("scan_coded") %}scan_coded{% endif %};
{%- endif %}
{%- if m.has("scan_added") %}

  // The search does not cover the overall parity bit that --extend adds. The verdict says on
  // in_extra whether that bit was wrong.
{%- call parts::stage(received) %}fix_received{% endcall %}
  wire [OUT_W-1:0] added_error = scan_added & {OUT_W{in_extra} };
  wire [OUT_W-1:0] added_bit = (scan_added & {{ received }}) ^ added_error;
{%- endif %}
