{#- A wire for each port but the clock, and the module under test on those wires. #}
{% for port in m.ports %}
{%- if port.name != "clk" %}
  wire {% if port.vector %}{{ v::range(port.width) }} {% endif %}{{ port.name }};
{%- endif %}
{%- endfor %}

{% include "../testbenches/formal_dut.v" %}
