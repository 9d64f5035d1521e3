{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Computes the CRC of whole beats, and restarts after a beat with `last`. Once the latency below
// has passed, `crc` holds the frame's result until the next frame's first beat has passed too. A
// beat with `empty` adds nothing.
//
{%- if d.split.is_some() %}
// A CRC is linear, so a beat's contribution (its share) is computed outside the feedback loop.
//
//   data --> XOR network --> share -->(+)--> register --+--> crc
//                                      ^--- move on <---+
{%- else %}
//   data --> XOR network --+--> result --> crc
//                 ^--- register
{%- endif %}
{%- endblock %}

{% block body %}
{%- match d.contents %}
{%- when Contents::Crc %}
  // The register holds the finished CRC.
{%- when Contents::Behind(bits) %}
  // The register holds the CRC divided by x^{{ bits }}, so that part of each beat is XORed in directly.
{%- when Contents::Sums %}
  // Each register bit is an XOR of CRC bits, chosen so that it depends on few bits of the beat.
{%- endmatch %}
  localparam {{ v::range(d.bits) }} INITIAL = {{ v::hex(d.bits, d.start) }};
{%- if let Some(split) = d.split %}
  localparam {{ v::range(d.bits) }} MOVED = {{ v::hex(d.bits, split.moved_start) }};  // move_on(INITIAL)
{{ parts::pipelined(split.share) }}
{{- parts::delay(split.valid) }}
{{- parts::delay(split.last) }}
{{- parts::delay(split.empty) }}

  reg {{ v::range(d.bits) }} share_reg, result_reg;
  reg between_reg, step_reg, first_reg;

  // An empty beat leaves the result of the beat before it, unless the whole frame is empty.
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {between_reg, step_reg} <= 2'b10;
    end else if (run) begin
      if ({{ split.valid.to }}) between_reg <= {{ split.last.to }};
      step_reg <= {{ split.valid.to }} && (between_reg || !{{ split.empty.to }});
    end
  end

  always @(posedge clk) if (run) begin
    first_reg <= between_reg;
    share_reg <= {{ split.empty.to }} ? INITIAL ^ MOVED : share;
    if (step_reg) result_reg <= (first_reg ? MOVED : move_on(result_reg)) ^ share_reg;
  end
{%- else %}

  reg {{ v::range(d.bits) }} crc_reg, result_reg;
  reg first_reg;
  wire {{ v::range(d.bits) }} crc_next = update(crc_reg, data);
  wire step = run && valid;
{% call parts::restarting("{first_reg, crc_reg}", "last", "{1'b0, crc_next}") %}{1'b1, INITIAL}{% endcall %}

  // An empty beat leaves the result of the beat before it, unless the whole frame is empty.
  always @(posedge clk) if (step && (first_reg || !empty)) result_reg <= empty ? INITIAL : crc_next;
{%- endif %}
{%- if d.recovers %}

  reg {{ v::range(d.bits) }} recovered_reg;
  always @(posedge clk) if (run) recovered_reg <= recover(result_reg);

  assign crc = recovered_reg;
{%- else %}

  assign crc = result_reg;
{%- endif %}
{%- endblock %}
