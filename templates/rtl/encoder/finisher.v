{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Fills in the bits that follow the parity in a block's last lane: the overall parity bit of
// --extend, and the padding of --pad-ones.
{%- endblock %}

{% block body %}
{%- let width = m.width("in_data") %}
{%- let bits_of = v::spread("bits_of", d.units, d.unit) %}
{{- bits_of }}
{{- parts::by_mode(d.last_unit.filled, "in_mode") }}
  wire {{ v::range(width) }} last_lane = {{ bits_of.open() }}in_keep{% if d.units > 1 %} & ~(in_keep << 1){% endif %} & { {{ d.units }}{in_block_last} }{{ bits_of.close() }};
{%- if let Some(odd_wanted) = d.odd_wanted %}
{{- parts::by_mode(d.last_unit.added, "in_mode") }}
{{- parts::by_mode(odd_wanted, "in_mode") }}
  reg odd_reg;
  wire odd = odd_reg ^ (^in_data);
  wire {{ v::range(d.unit) }} trailing = filled_bits | (added_bit & { {{ d.unit }}{odd ^ odd_wanted} });

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) odd_reg <= 1'b0;
    else if (run && in_valid) odd_reg <= odd && !in_block_last;
  end
{%- else %}
  wire {{ v::range(d.unit) }} trailing = filled_bits;
{%- endif %}

  reg {{ v::range(width) }} data_reg;
  always @(posedge clk) if (run) data_reg <= in_data | (last_lane & { {{ d.units }}{trailing} });

  assign out_data = data_reg;
{%- endblock %}
