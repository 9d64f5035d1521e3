{#- The scan of blocks whose length comes in a descriptor. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The scan steps through a block at one beat per clock, and tells the search, the verdict and the
// corrector what each lane of the beat holds. It handles no data. A scan starts when the block's
// descriptor (its length and other facts) and its solution (what the search starts from) are both
// valid. The scan then counts the length down. All counts are in lanes.
{%- endblock %}

{% block body %}
{%- let bits = m.width("in_length") %}
{%- let moded = m.has("in_mode") %}
  localparam LANES = {{ d.units }};
  localparam COUNT_W = {{ bits }};
  localparam [COUNT_W-1:0] BEAT = {{ v::dec(bits, d.units) }};
{{ parts::by_mode(d.next_engine, "in_mode") }}
{{- parts::by_mode(d.tail, "in_mode") }}
  wire solved = |(next_engine & solution_valid);
{%- let (held_engine, held_tail) = (d.at_start(d.next_engine), d.at_start(d.tail)) %}
{{- parts::delay(held_engine) }}
{{- parts::delay(held_tail) }}
{% include "rtl/decoder/back/scan/start.v" %}

  // ---- The block that is being scanned ----

  reg [COUNT_W-1:0] left_reg;  // The lanes that are left in the block, including this beat's.
  reg last_reg, frame_last_reg;
  reg no_message_reg, short_reg;  // The block has no message; short_reg adds that it is not empty.
{%- if moded %}
  reg {{ v::range(c.mode_bits) }} mode_reg;
  wire unused_mode = &{1'b0, mode_reg};  // With some sets of modes, no output depends on the mode.
{%- endif %}
{%- if let Some(low) = d.low_bits() %}

  // The counter is wide, so it is split in two to shorten its carry chain.
  localparam LOW_W = {{ low }};
  wire [LOW_W-1:0] left_low = left_reg[LOW_W-1:0];
  wire [COUNT_W-1:LOW_W] left_high = left_reg[COUNT_W-1:LOW_W];
  wire [COUNT_W-1:0] left_next = {left_low < BEAT[LOW_W-1:0] ? left_high - 1'b1 : left_high, left_low - BEAT[LOW_W-1:0]};
{%- else %}
  wire [COUNT_W-1:0] left_next = left_reg - BEAT;
{%- endif %}

  always @(posedge clk) if (run) begin
    left_reg <= start ? in_length : {% if d.span.is_some() %}left_reg < BEAT ? {COUNT_W{1'b0} } : {% endif %}left_next;
    if (start) begin
      frame_last_reg <= in_frame_last;
      no_message_reg <= in_length <= {{ held_tail.to }};
      short_reg <= in_length <= {{ held_tail.to }} && in_length != {COUNT_W{1'b0} };
{%- if moded %}
      mode_reg <= in_mode;
{%- endif %}
    end
  end
{%- if let Some(span) = d.span %}

  // A short block was padded to the full length, and span_reg counts down that full length.
{{- parts::by_mode(span, "in_mode") }}
  reg [COUNT_W-1:0] span_reg;

  always @(posedge clk) if (run) begin
    span_reg <= start ? next_span : span_reg - BEAT;
    last_reg <= start ? next_span == BEAT : span_reg == BEAT + BEAT;
  end
{%- else %}

  always @(posedge clk) if (run) last_reg <= start ? in_length <= BEAT : left_reg <= BEAT + BEAT;
{%- endif %}

  assign ending = last_reg;
{%- if d.starts_late %}
  assign ends_next = {% if d.span.is_some() %}span_reg == BEAT + BEAT{% else %}left_reg <= BEAT + BEAT{% endif %};
{%- endif %}
{%- include "rtl/decoder/back/scan/measured/codewords.v" %}
{%- include "rtl/decoder/back/scan/measured/lanes.v" %}
{%- if m.has("out_mode") %}
  assign out_mode = mode_reg;
{%- endif %}
{%- if m.has("out_engine") %}
  assign out_engine = engine;
{%- endif %}
{%- endblock %}
