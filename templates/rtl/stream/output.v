{%- import "rtl/hdl/parts.v" as parts -%}
{%- let s = m.sides() %}
{%- let enable = s.enable() %}
{%- set fields %}{ {% for field in s.outputs() %}{{ field.inner }}{% if !loop.last %}, {% endif %}{% endfor %} }{% endset %}
{%- set sent_fields %}{ {% for field in s.outputs() %}{{ field.inner }}_sent{% if !loop.last %}, {% endif %}{% endfor %} }{% endset %}

  // ---- The handshake and the output ports ----

  assign s_axis_tready = in_ready{% if !s.inner %} && {{ c.running }}{% endif %};
{%- if s.has_stage() %}
{% for field in s.outputs() %}
  wire {{ field.inner.bits() }}{{ field.inner }}_sent;
{%- endfor %}
{%- else %}
{%- if s.backpressure %}
  assign {{ enable }} = m_axis_tready || !out_valid;
{%- endif %}
  assign m_axis_tvalid = out_valid;
{%- endif %}
{%- if s.has_skid() %}
{%- if s.registered %}
  wire {{ v::range(s.output_bits()) }} slice_beat;
{%- endif %}

  {{ c.name }}_skid_buffer #(.WIDTH({{ s.output_bits() }})) u_skid_buffer (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .in_valid(out_valid), .in_ready({{ enable }}),
    .in_beat({{ fields }}),
{%- if s.registered %}
    .out_valid(slice_valid), .out_ready(slice_ready), .out_beat(slice_beat)
{%- else %}
    .out_valid(m_axis_tvalid), .out_ready(m_axis_tready),
    .out_beat({{ sent_fields }})
{%- endif %}
  );
{% endif %}
{%- if s.registered %}
  reg slice_valid_reg;
  reg {{ v::range(s.output_bits()) }} slice_beat_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) slice_valid_reg <= 1'b0;
    else {% if s.backpressure %}if (slice_ready) slice_valid_reg <= slice_valid{% else %}slice_valid_reg <= out_valid{% endif %};
  end

  always @(posedge clk) {% if s.backpressure %}if (slice_ready) slice_beat_reg <= slice_beat{% else %}slice_beat_reg <= {{ fields }}{% endif %};
{% if s.backpressure %}
  assign slice_ready = m_axis_tready || !slice_valid_reg;
{%- endif %}
  assign m_axis_tvalid = slice_valid_reg;
  assign {{ sent_fields }} = slice_beat_reg;
{%- endif %}
{%- for field in s.outputs() %}
{%- let sent = field.sent(s.has_stage()) %}
  assign {{ field.port }} = {% call parts::widened(sent.width, field.port.width) %}{{ v::pick(sent, field.order.inverse(), sent.width) }}{% endcall %};
{%- endfor %}
