{%- if signal.registered %}
  reg {{ signal.bits() }}{{ signal }};
  always @(posedge clk) {% if !enable.to_string().is_empty() %}if ({{ enable }}) {% endif %}{{ signal }} <= {{ value }};
{%- else %}
  wire {{ signal.bits() }}{{ signal }} = {{ value }};
{%- endif %}
