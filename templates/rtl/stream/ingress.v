{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Registers each input beat.
{%- if d.block.is_some() %}
// The input has no tlast, so this module counts the beats and marks each block as one frame.
{%- else %}
// Every beat of a frame is full except the last, so in_keep is read only on the last beat.
{%- endif %}
{%- if !d.tags.is_empty() %}
// The mode and the tag, where present, are read with a frame's first beat and held for the frame.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let units = m.width("out_keep") %}
{%- let source = d.source() %}
{%- if !d.buffered.is_empty() %}
  // The skid buffer registers in_ready, so that the ready logic of the later stages does not extend
  // back to the source.
  wire next_valid, next_ready;
{%- for field in d.buffered %}
  wire {{ field.bits() }}next_{{ field }};
{%- endfor %}

  {{ c.name }}_skid_buffer #(.WIDTH({{ v::total(d.buffered) }})) u_skid_buffer (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .in_valid(in_valid), .in_ready(in_ready),
    .in_beat({ {% for field in d.buffered %}in_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} }),
    .out_valid(next_valid), .out_ready(next_ready),
    .out_beat({ {% for field in d.buffered %}next_{{ field }}{% if !loop.last %}, {% endif %}{% endfor %} })
  );
{% endif %}
  reg valid_reg, last_reg;
  reg {{ v::range(units) }} keep_reg;
{%- for field in d.planes.iter().chain(d.tags.iter()) %}
  reg {{ field.bits() }}{{ field }}_reg;
{%- endfor %}
  wire take = {{ source }}_valid && {{ source }}_ready;
{%- if let Some((beat, keep)) = d.block %}
{% call parts::counter(beat) %}take{% endcall %}

  wire {{ source }}_last = {{ beat.last() }};
  wire {{ v::range(units) }} {{ source }}_keep = {{ v::hex(units, keep) }};
{%- endif %}

  // After a reset, as after a last beat, the next beat is a frame's first.
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      valid_reg <= 1'b0;
      last_reg <= 1'b1;
    end else if ({{ source }}_ready) begin
      valid_reg <= {{ source }}_valid;
      if ({{ source }}_valid) last_reg <= {{ source }}_last;
    end
  end

  always @(posedge clk) if (take) begin
    keep_reg <= {{ source }}_last ? {{ source }}_keep : { {{ units }}{1'b1} };
{%- for field in d.planes %}
    {{ field }}_reg <= {{ source }}_{{ field }};
{%- endfor %}
{%- for field in d.tags %}
    if (last_reg) {{ field }}_reg <= {{ source }}_{{ field }};
{%- endfor %}
  end

  assign {{ source }}_ready = out_ready || !valid_reg;
  assign {out_valid, out_last, out_keep} = {valid_reg, last_reg, keep_reg};
{%- for field in d.planes.iter().chain(d.tags.iter()) %}
  assign out_{{ field }} = {{ field }}_reg;
{%- endfor %}
{%- endblock %}
