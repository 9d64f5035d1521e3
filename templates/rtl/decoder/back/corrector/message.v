{#- Takes the message out of the corrected beat, by a slice or by a division. #}
{{- parts::declare(message) }}
{%- if d.remainder_bits > 0 %}

  // The code is not systematic, so the message is the corrected word divided by g(x).
  reg {{ v::range(d.remainder_bits) }} remainder_reg;
  always @(posedge clk) if (run && fix_valid) {message_reg, remainder_reg} <= divide(scan_first ? {{ v::zero(d.remainder_bits) }} : remainder_reg, fixed);
{%- else if d.divides %}
  always @(posedge clk) if (run) message_reg <= divide(fixed);
{%- else %}
{%- call parts::drive(message) %}fixed[DATA_W-1 -: OUT_W]{% endcall %}
{%- if given < width %}
  wire unused_parity = &{1'b0, fixed};
{%- endif %}
{%- endif %}
