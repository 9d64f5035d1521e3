{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The solver finds the error pattern of a whole codeword at once. This stage loads the pattern into
// a shift register, and outputs the top bits on out_found, one beat on each clock.
{%- endblock %}

{% block body %}
{%- let bits = m.width("in_pattern") %}
{{- parts::declare(d.pattern) }}
  wire correctable;
  wire {{ v::range(bits) }} errors;

  assign {correctable, errors} = {{ d.pattern }};
{%- if let Some(ring) = d.ring %}
  wire {{ ring.from.bits() }}{{ ring.from }} = {correctable, errors << {{ d.lanes }} };
{{- parts::delay(ring) }}
{%- call parts::drive(d.pattern) %}scan_load ? {in_correctable, in_pattern} : {{ ring.to }}{% endcall %}
{%- else %}
{%- call parts::drive(d.pattern) %}{in_correctable, in_pattern}{% endcall %}
{%- endif %}

  assign {out_correctable, out_found} = {correctable, errors{{ v::top(bits, d.lanes) }} };
{%- endblock %}
