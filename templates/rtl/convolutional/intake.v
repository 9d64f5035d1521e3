{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Splits each received value into a sign, which is the likelier bit, and a size, which is what it costs
// to overrule that bit. A size of zero means that nothing is known.
//
// In each step, the trellis decides the bit that leaves the encoder's register. In the first {{ d.code.memory() }} steps
// that bit is known to be zero, because the encoder starts empty, and out_is_data is low.
{%- endblock %}

{% block body %}
{%- let (memory, n, bits, size) = (d.code.memory(), d.code.outputs(), d.code.value_bits(), d.size_bits) %}
{%- let is_framed = m.has("in_last") %}
  reg valid_reg;
  wire advance = run && (out_ready || !valid_reg);
  wire step = in_valid && in_ready;
  wire ends_frame = {% if is_framed %}in_last{% else %}1'b0{% endif %};
{%- if let Some(padding) = d.padding %}
{% include "rtl/convolutional/padding.v" %}
{%- else %}
  wire is_padding = 1'b0;
{%- endif %}
  assign in_ready = advance && !is_padding;
{%- if d.code.is_punctured() %}
{%- let restarts = is_framed %}
{% include "rtl/convolutional/pattern.v" %}
{%- endif %}

  // A 1 is shifted into started_reg for each step of the message.
  reg {{ v::range(memory) }} started_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      valid_reg <= 1'b0;
      started_reg <= {{ v::zero(memory) }};
    end else begin
      if (advance) valid_reg <= in_valid || is_padding;
      if (step) started_reg <= ends_frame ? {{ v::zero(memory) }} : {{ v::shifted_in("started_reg", memory, "1'b1", 1) }};
    end
  end
{%- if d.code.soft.is_some() %}

  // The most negative value counts as its neighbour, so that the sizes of both signs have one range.
  function {{ v::range(size) }} size_of;
    input {{ v::range(bits) }} value;
    size_of = !value[{{ size }}] ? value{{ v::range(size) }} : ~value{{ v::range(size) }} + {{ v::widened(d.is_not_lowest(), 1, size) }};
  endfunction
{%- endif %}

  reg is_data_reg;
  reg {{ v::range(n) }} signs_reg;
  reg {{ v::range(v::times(n, size)) }} sizes_reg;

  always @(posedge clk) if (advance) begin
    is_data_reg <= started_reg[{{ v::last(memory) }}];
{%- for lane in d.lanes() %}
    {signs_reg[{{ loop.index0 }}], sizes_reg{{ v::field(loop.index0, size) }} } <= {% if !lane.is_absent.is_empty() %}{{ lane.is_absent }} ? {{ v::zero(v::ends(size)) }} : {% endif %}{ {{ lane.sign }}, {{ lane.size }} };
{%- endfor %}
  end

  assign out_valid = valid_reg;
  assign out_signs = signs_reg;
  assign out_sizes = sizes_reg;
  assign out_is_data = is_data_reg;
{%- if is_framed %}

  reg last_reg;
  always @(posedge clk) if (advance) last_reg <= in_last;
{%- endif %}
{%- if m.has("out_note") %}

  assign out_note = { {% if d.has_status %}{% for at in (0..d.code.outputs()).rev() %}|sizes_reg{{ v::field(at, size) }}, {% endfor %}signs_reg, {% endif %}{% if is_framed %}last_reg, {% endif %}is_data_reg};
{%- endif %}
{%- endblock %}
