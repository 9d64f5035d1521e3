{%- for port in m.ports %}
  {{ v::declaration(port, m.ports) }},
{%- endfor %}
