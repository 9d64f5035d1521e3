{#- The wire `y`, the product of two values that are ready in the stage `at`. #}
  wire [SYMBOL_W-1:0] {{ y }};
{%- if d.bit_serial %}
  {{ c.name }}_{{ d.multiplier }} u_{{ y }} (.clk(clk), .run(run), .phase(phase[{{ at }} +: SYMBOL_W]), .a({{ a }}), .b({{ b }}), .y({{ y }}));
{%- else %}
  {{ c.name }}_{{ d.multiplier }} u_{{ y }} (.a({{ a }}), .b({{ b }}), .y({{ y }}));
{%- endif %}
