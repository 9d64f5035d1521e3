{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Each beat in is a message, and each beat out its codeword.
//
//   s_axis --> encode_word --> register --> m_axis
{%- endblock %}

{% block circuit %}
{%- let bits = v::range(self::stream(m).output.width()) %}
  wire {{ bits }} word;
  reg valid_reg;

  {{ c.name }}_encode_word u_encode (.message(in_data), .codeword(word));
{{ parts::stage(true, bits, "word_reg", "word") }}
{{ parts::state(c, 1, "valid_reg", 0, "run", "s_axis_tvalid") }}

  assign s_axis_tready = run;
  assign {out_valid, out_last, out_data} = {valid_reg, 1'b1, word_reg};
{%- endblock %}
