{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Takes a word and gives one beat, which is zero exactly if the word is a codeword.
//
//   s_axis --> (+) --> register --+--> m_axis
//               ^----- taps <-----+
{%- endblock %}

{% block circuit %}
  reg {{ v::range(d.sum.bits) }} sum_reg;
  reg valid_reg;
{{ parts::counter(c, d.slot, "run && s_axis_tvalid") }}
{% if d.framing.single() %}
  wire {{ v::range(d.sum.bits) }} sum_next = accumulate(in_data);
{%- else %}
  wire {{ v::range(d.framing.width()) }} beat = {{ v::masked("in_data", "slot_last", d.framing, d.padding, d.framing.m) }};
  wire {{ v::range(d.sum.bits) }} sum_next = accumulate(slot_first ? {{ v::hex(d.sum.bits, d.sum.start) }} : sum_reg, beat);
{%- endif %}

  always @(posedge clk) if (run && s_axis_tvalid) sum_reg <= sum_next;
{{ parts::state(c, 1, "valid_reg", 0, "run", "s_axis_tvalid && slot_last") }}

  assign s_axis_tready = run;
  assign {out_valid, out_last, out_data} = {valid_reg, 1'b1, sum_reg};
{%- endblock %}
