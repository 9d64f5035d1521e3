{#- From `explained`, `odd` and the count of changes to `failed`, and with the added bit `total`. #}
{%- if d.extend %}

  // The added bit is wrong too if the changes do not account for the word's parity.
  wire extra = odd ^ {{ d.changes() }}[0];
  wire failed = !explained{% if d.recheck.is_some() %} || |leftover{% endif %} || extra && {{ d.changes() }} == {{ v::dec(d.count_bits, d.t) }};
  wire [C-1:0] total = {{ d.changes() }} + {{ v::widened("extra", 1, d.count_bits) }};
{%- else %}

  wire failed = !explained{% if d.recheck.is_some() %} || |leftover{% endif %};
{%- endif %}
