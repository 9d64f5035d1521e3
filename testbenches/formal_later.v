{#- The wire `name`, which is the caller's text as it was `clocks` ago. If `cleared`, a reset makes
    all of that history zero. #}
{%- macro later(name, bits, clocks, cleared = false) %}
{%- if v::n(clocks) == 0 %}
  wire {{ v::range(bits) }} {{ name }} = {{ caller() }};
{%- else %}
{%- let all = v::times(bits, clocks) %}
  reg {{ v::range(all) }} {{ name }}_history;
  wire {{ v::range(bits) }} {{ name }} = {{ name }}_history{{ v::top(all, bits) }};
  always @(posedge clk) {{ name }}_history <= {% if cleared %}reset ? 0 : {% endif %}{ {{ name }}_history, {{ caller() }} };
{%- endif %}
{%- endmacro %}
