{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
{%- if d.extends %}
// Appends the extra symbol of an extended Reed-Solomon code. That symbol is the codeword, read as a
// polynomial and evaluated at the next root after those of g(x). The value is accumulated as the
// codeword passes, and goes into the block's last lane.
{%- else %}
// A punctured code does not send all of its parity. If a block ends within a beat, the remaining
// lanes hold such unsent parity, and this module sets them to zero.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let (width, units) = (m.width("in_data"), m.width("in_keep")) %}
{%- let bits_of = v::spread("bits_of", units, d.unit_bits) %}
{{- bits_of }}
  reg {{ v::range(width) }} data_reg;
{%- if d.extends %}
  reg {{ v::range(d.m) }} value_reg;
  wire {{ v::range(d.m) }} value = value_next(value_reg, in_data);
  wire {{ v::range(width) }} last_lane = {{ bits_of.open() }}in_keep{% if v::n(units) > 1 %} & ~(in_keep << 1){% endif %} & { {{ units }}{in_block_last} }{{ bits_of.close() }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) value_reg <= {{ v::zero(d.m) }};
    else if (run && in_valid) value_reg <= in_block_last ? {{ v::zero(d.m) }} : value;
  end

  always @(posedge clk) if (run) data_reg <= in_data | (last_lane & added_symbols(value));
{%- else %}
  always @(posedge clk) if (run) data_reg <= in_data & {{ bits_of.of("in_keep") }};
{%- endif %}

  assign out_data = data_reg;
{%- endblock %}
