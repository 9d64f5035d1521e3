{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Registers each beat.
{%- if d.block.is_some() %} The input has no tlast, so each block is made a frame by counting its beats.
{%- else %} Only a frame's last beat may lack lanes, so in_keep counts only there.
{%- endif %}
{%- if !d.tags.is_empty() %}
// What comes with a frame's first beat is held for all of them.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let units = m.width("out_keep") %}
  reg valid_reg, last_reg;
  reg {{ v::range(units) }} keep_reg;
{%- for field in d.planes.iter().chain(d.tags.iter()) %}
  reg {{ field.bits() }}{{ field }}_reg;
{%- endfor %}
  wire take = in_valid && in_ready;
{%- if let Some((beat, keep)) = d.block %}
{% call parts::counter(beat) %}take{% endcall %}

  wire in_last = {{ beat.last() }};
  wire {{ v::range(units) }} in_keep = {{ v::hex(units, keep) }};
{%- endif %}

  // After a reset, as after a last beat, the next beat is a frame's first.
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      valid_reg <= 1'b0;
      last_reg <= 1'b1;
    end else if (in_ready) begin
      valid_reg <= in_valid;
      if (in_valid) last_reg <= in_last;
    end
  end

  always @(posedge clk) if (take) begin
    keep_reg <= in_last ? in_keep : { {{ units }}{1'b1} };
{%- for field in d.planes %}
    {{ field }}_reg <= in_{{ field }};
{%- endfor %}
{%- for field in d.tags %}
    if (last_reg) {{ field }}_reg <= in_{{ field }};
{%- endfor %}
  end

  assign in_ready = out_ready || !valid_reg;
  assign {out_valid, out_last, out_keep} = {valid_reg, last_reg, keep_reg};
{%- for field in d.planes.iter().chain(d.tags.iter()) %}
  assign out_{{ field }} = {{ field }}_reg;
{%- endfor %}
{%- endblock %}
