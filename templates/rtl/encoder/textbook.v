{% extends "rtl/hdl/module.v" %}
{% block about %}
// The message passes through while the register divides it by g(x). Then the gate closes, the input
// waits, and the remainder is shifted out as the parity.
//
//      +--------- taps of g(x) ---------+------ gate <--+
//      v                                v               |
//    [ 0 ]-->  ...  ------------------>(+)-->[ top ]-->(+)<-- message
{%- endblock %}

{% block body %}
{%- let s = m.sides() %}
{%- let w = v::n(d.m) %}
{%- let parity = v::times(d.taps.len(), w) %}
{%- let bits = v::address_bits(d.n) %}
  reg {{ v::range(parity) }} remainder_reg;  // {% if w == 1 %}Bit{% else %}Symbol{% endif %} i is the coefficient of x^i.
  reg {{ v::range(bits) }} position_reg;
  reg {{ v::range(w) }} data_reg;
  reg valid_reg, last_reg;

  wire run{% if !s.backpressure %} = 1'b1{% else if !s.has_stage() %} = m_axis_tready || !valid_reg{% endif %};
{%- include "rtl/stream/slice_wires.v" %}
  wire in_message = position_reg < {{ v::dec(bits, d.k) }};
  wire at_end = position_reg == {{ v::dec(bits, v::last(d.n)) }};
  wire step = s_axis_tvalid || !in_message;
  wire {{ v::range(w) }} top = remainder_reg{{ v::top(parity, w) }};
  wire {{ v::range(w) }} feedback = in_message ? s_axis_tdata ^ top : {{ v::zero(w) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      remainder_reg <= {{ v::zero(parity) }};
      position_reg <= {{ v::dec(bits, 0) }};
    end else if (run && step) begin
{%- if w == 1 %}
{%- for tap in d.taps %}
      remainder_reg[{{ loop.index0 }}] <= {% if loop.first %}feedback{% else %}remainder_reg[{{ v::last(loop.index0) }}]{% if *tap == 1 %} ^ feedback{% endif %}{% endif %};{% if *tap == 1 %}  // The tap x^{{ loop.index0 }}.{% endif %}
{%- endfor %}
{%- else %}
      remainder_reg <= (remainder_reg << {{ w }}) ^ times_taps(feedback);
{%- endif %}
      position_reg <= at_end ? {{ v::dec(bits, 0) }} : position_reg + 1'b1;
    end
  end

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= step;
  end

  always @(posedge clk) if (run) {last_reg, data_reg} <= {at_end, in_message ? s_axis_tdata : top};
{% if s.has_stage() %}
  wire in_ready = run && in_message;
  wire out_valid = valid_reg;
  wire out_last = last_reg;
  wire {{ v::range(w) }} out_data = data_reg;
{{- pieces::stream_output(c, m)? }}
{%- else %}
  assign s_axis_tready = run && in_message{% if !m.sides().inner %} && {{ c.running }}{% endif %};
  assign {m_axis_tvalid, m_axis_tlast, m_axis_tdata} = {valid_reg, last_reg, data_reg};
{%- endif %}
{%- endblock %}
