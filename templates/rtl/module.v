{%- import "rtl/parts.v" as parts -%}
// Module {{ c.name }}_{{ m.role }}: {{ m.about }}
//
{%- block about %}{% endblock %}
//
{{- pieces::heading(c, m)? }}

module {{ c.name }}_{{ m.role }} {% block parameters %}{% endblock %}(
{%- block ports %}
{%- for port in m.ports %}
  {{ v::declared(port, m.ports) }}  // {{ ports::meaning(m, port) }}
{%- endfor %}
{%- endblock %}
);
{% block body %}{% endblock %}

{%- for map in m.maps %}

{{ pieces::map(map)? }}
{%- endfor %}

endmodule

{% include "rtl/epilogue.v" %}
