{%- import "rtl/hdl/parts.v" as parts -%}
// Module {{ c.name }}_{{ m.role }}: {{ m.about }}
//
{%- block about %}{% endblock %}
//
{{- pieces::heading(c, m)? }}

{% block attributes %}{% endblock %}module {{ c.name }}_{{ m.role }} {% block parameters %}{% endblock %}(
{%- block ports %}
{{- pieces::port_list(m)? }}
{%- endblock %}
);
{% block body %}{% endblock %}
{{- pieces::ending(c, m)? }}
