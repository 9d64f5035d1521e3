{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Takes a word a clock and gives its message. m_axis_tuser[0] is 1 if the word is uncorrectable,
// and then its data mean nothing. m_axis_tuser[1] is 1 if one bit was wrong and is repaired.
//
//   s_axis --+--> checks --> register --> which bit? --+--> register --> m_axis_tuser
//            +-------------> register --------------->(+)--> register --> m_axis_tdata
{%- endblock %}

{% block circuit %}
  wire {{ v::range(d.n) }} word = in_data;
{% include "rtl/decoder/hamming_body.v" %}
{{ parts::stage(true, "[K+1:0]", "result_reg", "{one_error, failed, repaired}") }}
{{ parts::trail(c, 2, "valid", "s_axis_tvalid") }}

  assign s_axis_tready = run;
  assign {out_valid, out_last, out_user, out_data} = {valid[2], 1'b1, result_reg};
{%- endblock %}
