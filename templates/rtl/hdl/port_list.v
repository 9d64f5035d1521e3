{%- for port in m.ports %}
  {{ v::declared(port, m.ports) }}  // {{ ports::meaning(m, port) }}
{%- endfor %}
