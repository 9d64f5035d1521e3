{%- let s = m.sides() %}
{%- let enable = s.enable() %}
{%- if s.backpressure %}
  wire {{ enable }};  // Low while the sink stalls this module.
{%- else %}
  wire {{ enable }} = 1'b1;  // The sink never stalls.
{%- endif %}
{%- include "rtl/stream/slice_wires.v" %}
  wire in_valid = s_axis_tvalid;
{%- for field in s.inputs() %}
  wire {{ field.inner.bits() }}{{ field.inner }} = {{ v::pick(field.port, field.order, field.port.width) }};
{%- if field.port.width > field.inner.width %}
  wire unused_{% if !loop.first %}{{ field.inner }}_{% endif %}padding = &{1'b0, {{ field.port }}{{ v::above(field.port.width, field.inner.width) }} };
{%- endif %}
{%- endfor %}
  wire in_ready, out_valid;
{%- for field in s.outputs() %}
  wire {{ field.inner.bits() }}{{ field.inner }};
{%- endfor %}
