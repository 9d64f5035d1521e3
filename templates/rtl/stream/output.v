{%- import "rtl/hdl/parts.v" as parts -%}
{%- let s = m.sides() %}
{%- let enable = s.enable() %}

  // ---- The ports ----

  assign s_axis_tready = in_ready{% if !s.inner %} && {{ c.running }}{% endif %};
{%- if s.has_skid() %}
{% for field in s.outputs() %}
  wire {{ field.inner.bits() }}{{ field.inner }}_sent;
{%- endfor %}

  {{ c.name }}_skid_buffer #(.WIDTH({{ s.output_bits() }})) u_skid_buffer (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .in_valid(out_valid), .in_ready({{ enable }}),
    .in_beat({ {% for field in s.outputs() %}{{ field.inner }}{% if !loop.last %}, {% endif %}{% endfor %} }),
    .out_valid(m_axis_tvalid), .out_ready(m_axis_tready),
    .out_beat({ {% for field in s.outputs() %}{{ field.inner }}_sent{% if !loop.last %}, {% endif %}{% endfor %} })
  );
{% else %}
{%- if s.backpressure %}
  assign {{ enable }} = m_axis_tready || !out_valid;
{%- endif %}
  assign m_axis_tvalid = out_valid;
{%- endif %}
{%- for field in s.outputs() %}
{%- let sent = field.sent(s.has_skid()) %}
  assign {{ field.port }} = {% call parts::widened(sent.width, field.port.width) %}{{ v::pick(sent, field.order.inverse(), sent.width) }}{% endcall %};
{%- endfor %}
