{% extends "rtl/hdl/module.v" %}
{% block about %}
// The encoder takes a message of {{ d.k }} {% if d.m == 1 %}bits{% else %}symbols{% endif %} on s_axis, one per beat. It sends the message
// unchanged on m_axis, followed by the parity. Together they make a codeword of {{ d.n }} beats.
//
// The parity is the remainder of dividing the message by the generator polynomial g(x). A shift
// register does the division while the message passes through. Then the gate closes, the input
// waits, and the remainder is shifted out.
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
  reg {{ v::range(parity) }} remainder_reg;  // The remainder so far. {% if w == 1 %}Bit{% else %}Symbol{% endif %} i is the coefficient of x^i.
  reg {{ v::range(bits) }} position_reg;  // The position in the codeword, from 0 to {{ v::last(d.n) }}.
  reg {{ v::range(w) }} data_reg;  // The output beat's tdata.
  reg valid_reg, last_reg;  // The output beat's tvalid and tlast.

  wire run{% if !s.backpressure %} = 1'b1{% else if !s.has_stage() %} = m_axis_tready || !valid_reg{% endif %};  // Low while the sink stalls the encoder.
{%- include "rtl/stream/slice_wires.v" %}
  wire in_message = position_reg < {{ v::dec(bits, d.k) }};  // High for the message, low for the parity.
  wire at_end = position_reg == {{ v::dec(bits, v::last(d.n)) }};  // The codeword's last position.
  wire step = s_axis_tvalid || !in_message;  // There is a message or parity beat to send.
  wire {{ v::range(w) }} top = remainder_reg{{ v::top(parity, w) }};  // The end of the shift register.
  wire {{ v::range(w) }} feedback = in_message ? s_axis_tdata ^ top : {{ v::zero(w) }};  // The gate: 0 during the parity.

  // Each step shifts the remainder up, and XORs the feedback in at the taps (the terms of g(x)).
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      remainder_reg <= {{ v::zero(parity) }};
      position_reg <= {{ v::dec(bits, 0) }};
    end else if (run && step) begin
{%- if w == 1 %}
{%- for tap in d.taps %}
      remainder_reg[{{ loop.index0 }}] <= {% if loop.first %}feedback{% else %}remainder_reg[{{ v::last(loop.index0) }}]{% if *tap == 1 %} ^ feedback{% endif %}{% endif %};{% if *tap == 1 %}  // g(x) has the term x^{{ loop.index0 }}.{% endif %}
{%- endfor %}
{%- else %}
      remainder_reg <= (remainder_reg << {{ w }}) ^ times_taps(feedback);
{%- endif %}
      position_reg <= at_end ? {{ v::dec(bits, 0) }} : position_reg + 1'b1;
    end
  end

  // The output registers take the message from the input, and then the parity from `top`.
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
