{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The last lane of a block ends in bits that are not among the code's n, such as padding. This
// module clears those bits so that they stay out of the syndrome. A frame may end with an empty
// beat, so a beat waits here until it is known whether that beat has the block's last lane.
{%- endblock %}

{% block body %}
{%- let width = m.width("in_data") %}
  localparam LANES = {{ d.units }};
{%- let bits_of = v::spread("bits_of", d.units, d.unit_bits) %}
{{ bits_of }}

  reg held_reg, continues_reg, valid_reg;
  reg [LANES-1:0] keep_reg;
  reg {{ v::range(width) }} held_data_reg, data_reg{% if d.extend %}, coded_reg{% endif %};
{%- for field in d.carried %}
  reg {{ field.bits() }}held_{{ field }}_reg, {{ field }}_reg;
{%- endfor %}
{%- if !m.has("out_added") %}
{{- parts::by_mode(d.last_unit.coded, "held_mode_reg") }}
{%- if d.extend %}
{{- parts::by_mode(d.last_unit.added, "held_mode_reg") }}
{%- endif %}
{%- endif %}

  // A lane of the held beat is the block's last if it holds data and the following lane does not.
  wire [LANES:0] following = {keep_reg, continues_reg && in_keep[LANES-1]};
  wire {{ v::range(width) }} last_lane = {{ bits_of.of("following[LANES:1] & ~following[LANES-1:0]") }};
  wire leaving = held_reg && (in_valid || !continues_reg);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {held_reg, valid_reg} <= 2'b00;
    else if (run) {held_reg, valid_reg} <= {in_valid || (held_reg && !leaving), leaving};
  end

  always @(posedge clk) if (run && in_valid) begin
    {continues_reg, keep_reg, held_data_reg} <= {in_continues, in_keep, in_data};
{%- for field in d.carried %}
    held_{{ field }}_reg <= in_{{ field }};
{%- endfor %}
  end

  always @(posedge clk) if (run) begin
{%- if m.has("out_added") %}
    data_reg <= held_data_reg;
    coded_reg <= held_data_reg & ~last_lane;
{%- else if d.extend %}
    data_reg <= held_data_reg & (~last_lane | {LANES{coded_bits | added_bit} });
    coded_reg <= held_data_reg & (~last_lane | {LANES{coded_bits} });
{%- else %}
    data_reg <= held_data_reg & (~last_lane | {LANES{coded_bits} });
{%- endif %}
{%- for field in d.carried %}
    {{ field }}_reg <= held_{{ field }}_reg;
{%- endfor %}
  end

  assign out_valid = valid_reg;
  assign out_data = data_reg;
{%- if d.extend %}
  assign out_coded = coded_reg;
{%- endif %}
{%- if m.has("out_added") %}
  assign out_added = data_reg ^ coded_reg;
{%- endif %}
{%- for field in d.carried %}
  assign out_{{ field }} = {{ field }}_reg;
{%- endfor %}
{%- endblock %}
