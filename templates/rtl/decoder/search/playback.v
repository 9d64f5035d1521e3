{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A shift register takes the solver's error pattern, and its top lanes are the current beat's.
{%- endblock %}

{% block body %}
{%- let bits = d.pattern.width - 1 %}
{{- parts::declare(d.pattern) }}
{%- if let Some(ring) = d.ring %}
  wire {{ ring.from.bits() }}{{ ring.from }} = { {{ d.pattern }}[{{ bits }}], {{ d.pattern }}{{ v::range(bits) }} << {{ d.lanes }} };
{{- parts::delay(ring) }}
{%- call parts::drive(d.pattern) %}scan_load ? in_solution : {{ ring.to }}{% endcall %}
{%- else %}
{%- call parts::drive(d.pattern) %}in_solution{% endcall %}
{%- endif %}

  assign {out_correctable, out_found} = {{ d.pattern }}{{ v::top(bits + 1, d.lanes + 1) }};
{%- endblock %}
