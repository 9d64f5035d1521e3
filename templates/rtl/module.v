{%- import "rtl/parts.v" as parts -%}
// Module {{ c.name }}_{{ m.role }}: {{ m.about }}
//
{%- block about %}{% endblock %}
//
{%- for fact in c.facts %}
// {{ "{:<10}"|format(fact.0) }} {{ fact.1 }}
{%- endfor %}
// Latency    {{ self::latency(m) }}
// Command    {{ c.command }}
//
// Written by cyclogen. This file is yours to use, change and pass on freely, with no conditions.

`default_nettype none

module {{ c.name }}_{{ m.role }} (
{%- for port in m.ports %}
  {{ v::declaration(port, m.ports) }}{% if !loop.last %},{% endif %}
{%- endfor %}
);
{% block body %}{% endblock %}

{%- for map in m.maps %}

{% include "rtl/map.v" %}
{%- endfor %}

endmodule

`default_nettype wire
