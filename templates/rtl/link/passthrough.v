{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// This shape reorders nothing, so it only marks the end of each period.
//
//   s_axis --> register --> m_axis
{%- endblock %}

{% block circuit %}
  reg valid_reg;
{{ parts::counter(c, d.slot, "run && s_axis_tvalid") }}
{{ parts::state(c, 1, "valid_reg", 0, "run", "s_axis_tvalid") }}
{{ parts::stage(true, v::range(self::stream(m).input.width() + 1), "beat_reg", "{slot_last, in_data}") }}

  assign s_axis_tready = run;
  assign {out_valid, out_last, out_data} = {valid_reg, beat_reg};
{%- endblock %}
