{#- The register `ring`, which takes the syndrome when the scan starts. With several beats to a word
    it is only declared here, and the search says how it cycles. #}
{%- if d.clocked %}

  assign start = beat_last;
{%- endif %}
{%- if d.framing.single() %}
{{ parts::stage(d.clocked, "[S-1:0]", "ring", "syndrome") }}
{%- else %}

  reg [S-1:0] ring;
{%- endif %}
