{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This input stage of the decoder registers each beat, and counts the beats to find the last beat
// of each block. If a block does not fill its last beat, the unused bits are set to zero.
{%- endblock %}

{% block body %}
{%- let (width, is_last) = (m.width("in_data"), d.beat.last()) %}
{%- call parts::counter(d.beat) %}run && in_valid{% endcall %}

  reg valid_reg, last_reg;
  reg {{ v::range(width) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {valid_reg, last_reg} <= 2'b00;
    else if (run) {valid_reg, last_reg} <= {in_valid, in_valid && {{ is_last }} };
  end

  always @(posedge clk) if (run) data_reg <= {% if let Some((mask, _)) = d.sent %}{{ is_last }} ? in_data & {{ v::hex(width, mask) }} : {% endif %}in_data;

  assign in_ready = run;
  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_data = data_reg;
{%- if m.has("out_coded") %}
  assign out_coded = last_reg ? data_reg & {{ v::hex(width, d.coded) }} : data_reg;
{%- endif %}
{%- if m.has("out_added") %}
  assign out_added = last_reg ? data_reg & ~{{ v::hex(width, d.coded) }} : {{ v::zero(width) }};
{%- endif %}
{%- if let Some(erased) = m.output("erased") %}

  reg {{ v::range(erased.width) }} erased_reg;
  always @(posedge clk) if (run) erased_reg <= {% if let Some((_, mask)) = d.sent %}{{ is_last }} ? in_erased & {{ v::hex(erased.width, mask) }} : {% endif %}in_erased;
  assign out_erased = erased_reg;
{%- endif %}
{%- if m.has("out_clear") %}

  reg clear_reg;
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) clear_reg <= 1'b1;
    else if (run) clear_reg <= in_valid && {{ is_last }};
  end
  assign out_clear = clear_reg;
{%- endif %}
{%- if m.has("out_restart") %}

  reg restart_reg;
  always @(posedge clk) if (run) restart_reg <= {{ is_last }} || {{ d.beat.flag("first_round") }};
  assign out_restart = restart_reg;
{%- endif %}
{%- if m.has("out_codeword_last") %}

  reg codeword_last_reg;
  always @(posedge clk) if (run) codeword_last_reg <= {% if d.beat.has("early") %}!{{ d.beat.flag("early") }}{% else %}1'b1{% endif %};
  assign out_codeword_last = codeword_last_reg;
{%- endif %}
{%- if let Some(id) = m.output("id") %}

  reg {{ v::range(id.width) }} id_reg;
  always @(posedge clk) if (run) id_reg <= in_id;
  assign out_id = id_reg;
{%- endif %}
{%- endblock %}
