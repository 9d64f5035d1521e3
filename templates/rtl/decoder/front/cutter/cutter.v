{#- Cuts frames into blocks, and measures each block. -#}
{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This input stage of the decoder takes frames and outputs blocks. A block ends when it reaches its
// full length, or earlier if the frame ends. The block's length and its other facts, which together
// are its descriptor, are valid with its last beat.
{%- if d.pads %}
// Zeros are appended to a short block while the input waits, so later stages see only full blocks.
// Appending zeros multiplies a codeword by a power of x, which gives another codeword.
{%- endif %}
{%- endblock %}

{% block body %}
{%- let bits = m.width("out_length") %}
{%- let moded = m.has("in_mode") %}
  localparam LANES = {{ d.units }};  // All counts are in lanes.
  localparam COUNT_W = {{ bits }};
{{ parts::kept_count(d.units, bits) }}
{%- let bits_of = v::spread("bits_of", d.units, d.unit_bits) %}
{{- bits_of }}

  reg [COUNT_W-1:0] seen_reg;  // The number of lanes in the block before this beat.
  reg full_reg;
{%- if moded %}
  reg {{ v::range(c.mode_bits) }} mode_reg;
{%- endif %}
{%- if d.pads %}
  reg padding_reg;
  wire is_received = !padding_reg;
{%- else %}
  wire is_received = 1'b1;  // No block is padded.
{%- endif %}
  wire step = in_valid || !is_received;
  wire [LANES-1:0] keep = is_received ? in_keep : {LANES{1'b0} };
{%- if d.is_moded() %}
  wire {{ v::range(c.mode_bits) }} mode = is_received ? in_mode : mode_reg;
{%- endif %}
{%- if d.counts_by_held_mode %}
{{- parts::by_mode(d.nearly_full, "mode_reg") }}
{%- else %}
{{- parts::by_mode(d.nearly_full, "mode") }}
{%- endif %}
{{- parts::by_mode(d.one_beat, "mode") }}
  wire is_full = full_reg || one_beat;  // A full-length block ends with this beat.
  wire ends = is_received && (in_last || is_full);  // The block's last received beat.
  wire is_last = {% if d.pads %}is_full{% else %}ends{% endif %};

  assign in_ready = run && is_received;
{%- if let Some(in_last) = d.in_last %}
{{- parts::by_mode(in_last, "mode") }}
  assign in_want = is_full ? last_units : {{ v::dec(in_last.signal.width, d.units) }};
{%- endif %}

  reg valid_reg, last_reg, received_reg, frame_last_reg;
  reg [COUNT_W-1:0] length_reg;
  reg {{ v::range(m.width("in_data")) }} data_reg;
  wire [COUNT_W-1:0] seen_next = seen_reg + {{ v::dec(bits, d.units) }};
{% call parts::restarting("{full_reg, seen_reg}", "is_last", "{seen_reg == nearly_full, seen_next}", "run && step") %}{(COUNT_W+1){1'b0} }{% endcall %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
{%- if d.pads %}
      padding_reg <= 1'b0;
{%- endif %}
      {valid_reg, last_reg} <= 2'b00;
    end else if (run) begin
{%- if d.pads %}
      if (step) padding_reg <= (ends || padding_reg) && !is_full;
{%- endif %}
      {valid_reg, last_reg} <= {step, step && is_last};
    end
  end

  always @(posedge clk) if (run) begin
    data_reg <= in_data & {{ bits_of.of("keep") }};
    received_reg <= keep[LANES-1];
    if (is_received) begin
      length_reg <= seen_reg + kept_count(in_keep);
      frame_last_reg <= in_last;
{%- if moded %}
      mode_reg <= in_mode;
{%- endif %}
    end
  end

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_received = received_reg;
  assign out_data = data_reg;
  assign {out_length, out_frame_last} = {length_reg, frame_last_reg};
{%- if moded %}
  assign out_mode = mode_reg;
{%- endif %}
{%- include "rtl/decoder/front/cutter/sidebands.v" %}
{%- endblock %}
