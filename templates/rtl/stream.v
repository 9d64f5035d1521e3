{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block body %}
{%- let s = self::stream(m) %}
{%- if c.backpressure %}
  wire run;  // Low while the sink holds the whole circuit still.
{%- else %}
  wire run = 1'b1;  // The sink never stalls.
{%- endif %}

  wire {{ v::range(s.input.width()) }} in_data = {{ v::pick("s_axis_tdata", s.input) }};
{%- if let Some(lanes) = s.erasures %}
  wire {{ v::range(lanes.width()) }} in_erased = {{ v::pick("s_axis_tuser", *lanes) }};
{%- endif %}
{%- if let Some(lanes) = s.keep %}
  wire {{ v::range(lanes.width()) }} in_keep = {{ v::pick("s_axis_tkeep", *lanes) }};
  wire {{ v::range(lanes.width()) }} out_keep;
{%- endif %}
  wire {{ v::range(s.output.width()) }} out_data;
{%- if s.user > 0 %}
  wire {{ v::range(s.user) }} out_user;
{%- endif %}
  wire out_valid, out_last;
{% block circuit %}{% endblock %}

  // ---- Output ----
{%- let bits = v::range(v::total(s.output_beat())) %}
{%- let ports = v::joined(s.output_beat()) %}

  wire {{ bits }} out_beat = {out_last,
{%- if let Some(lanes) = s.keep %} {{ v::pick("out_keep", lanes.inverse()) }},{% endif %}
{%- if s.user > 0 %} out_user,{% endif %} {{ v::pick("out_data", s.output.inverse()) }} };
{%- if c.backpressure && s.skid %}

  // A refused beat waits in the skid register, so that the stall reaches the circuit a clock later.
  reg run_reg;
  reg {{ bits }} skid_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) run_reg <= 1'b1;
    else run_reg <= m_axis_tready || !m_axis_tvalid;
  end

  always @(posedge clk) if (run) skid_reg <= out_beat;

  assign run = run_reg;
  assign m_axis_tvalid = out_valid || !run_reg;
  assign {{ ports }} = run_reg ? out_beat : skid_reg;
{%- else %}
{% if c.backpressure %}
  assign run = m_axis_tready || !out_valid;
{%- endif %}
  assign m_axis_tvalid = out_valid;
  assign {{ ports }} = out_beat;
{%- endif %}
{%- endblock %}
