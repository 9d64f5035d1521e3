{%- if signal.registered %}
  always @(posedge clk) if ({{ enable }}) {{ signal }} <= {{ value }};
{%- else %}
  assign {{ signal }} = {{ value }};
{%- endif %}
