{#- From `explained`, `changes` and `odd` to `failed` and `total`. #}
{%- if d.extend %}

  // The added bit is wrong too if the changes do not account for the word's parity.
  wire extra = odd ^ changes[0];
  wire failed = !explained{% if d.recheck.is_some() %} || |leftover{% endif %} || extra && changes == {{ v::dec(d.count_bits, d.t) }};
  wire [C-1:0] total = changes + {{ v::widened("extra", 1, d.count_bits) }};
{%- else %}

  wire failed = !explained{% if d.recheck.is_some() %} || |leftover{% endif %};
  wire [C-1:0] total = changes;
{%- endif %}
