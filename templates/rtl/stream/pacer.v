{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Counts the clocks, and waits at the last until the beat can leave. in_ready is the enable of the
// stages before it.
{%- endblock %}

{% block body %}
{%- call parts::counter(d.clock) %}out_ready || !{{ d.clock.last() }}{% endcall %}

  assign in_ready = {{ d.clock.last() }} && out_ready;
  assign out_valid = {{ d.clock.last() }} && in_valid;
{%- endblock %}
