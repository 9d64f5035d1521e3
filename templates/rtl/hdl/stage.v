{%- if signal.registered %}
  reg {{ signal.bits() }}{{ signal }};
  always @(posedge clk) if ({{ enable }}) {{ signal }} <= {{ value }};
{%- else %}
  wire {{ signal.bits() }}{{ signal }} = {{ value }};
{%- endif %}
