{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Takes frames of any length on s_axis, and sends each frame on m_axis with its CRC appended. A
// beat is one lane. A last beat with s_axis_tkeep low ends the frame without adding data.
//
// The payload passes through while a register computes its CRC. Then the input waits, and the
// register is fed its own first lane. That cancels the feedback, so the CRC shifts out.
//
//   s_axis --> register --+--> XOR network --> register --> first lane --+
//                         +------------------------------------------> choose --> m_axis
{%- endblock %}

{% block circuit %}
{%- let w = v::n(d.shape.lane_bits) %}
{%- let lanes = v::n(d.shape.trailer) %}
{%- let bits = d.shape.crc_bits() %}
{%- include "rtl/crc/tag.v" %}

  // ---- The input waits while an empty beat is made for each lane of the CRC ----
{% if lanes > 1 %}
  reg {{ v::range(lanes) }} trailer_reg;  // Bit i is set if the beat is for lane i of the CRC.
{%- endif %}
  reg {{ v::range(w) }} payload_reg;
  reg sending_reg, full_reg, is_crc_reg, restart_reg;

  // A last beat with no payload makes room for the CRC's first lane at once.
  wire is_empty = in_last && !in_keep[0];
  wire {{ v::range(lanes) }} trailer = {% if lanes > 1 %}sending_reg && is_crc_reg ? trailer_reg << 1 : {% endif %}{% call parts::widened(1, lanes) %}sending_reg || is_empty{% endcall %};

  assign in_ready = run && !sending_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {sending_reg, full_reg, restart_reg} <= 3'b001;
    end else if (run) begin
      sending_reg <= (sending_reg || (in_valid && in_last)) && !trailer[{{ v::last(lanes) }}];
      {full_reg, restart_reg} <= {sending_reg || in_valid, trailer[{{ v::last(lanes) }}]};
    end
  end

  always @(posedge clk) if (run) { {% if lanes > 1 %}trailer_reg, {% endif %}is_crc_reg, payload_reg} <= { {% if lanes > 1 %}trailer, {% endif %}sending_reg || is_empty, in_data};

  // ---- The CRC ----

  // step_reg enables every bit of the CRC, so it comes straight from a register. The first step
  // after a reset loads the initial value.
{%- call parts::enable_register("step", true) %}sending_reg || in_valid{% endcall %}

  reg {{ v::range(bits) }} crc_reg;  // The CRC before its final XOR (xorout).
  reg valid_reg, last_reg;
  reg {{ v::range(w) }} data_reg;
  wire {{ v::range(w) }} first_lane = crc_reg{% if d.low_first %}{{ v::range(w) }}{% else %}{{ v::top(bits, w) }}{% endif %};
  wire {{ v::range(w) }} xorout = {% if let Some(same) = d.same_xorout() %}{{ v::hex(w, same) }}{% else %}{% for lane in 0..lanes %}({{ v::hex(w, d.xorout_of(lane.clone())) }} & { {{ w }}{trailer_reg[{{ lane }}]} }){% if !loop.last %} | {% endif %}{% endfor %}{% endif %};
  wire {{ v::range(bits) }} crc_next = update(crc_reg, is_crc_reg ? {{ v::pick("first_lane", d.own_lane, w) }} : payload_reg);

  always @(posedge clk) if (step_reg) crc_reg <= restart_reg ? {{ v::hex(bits, d.bare_start()) }} : crc_next;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= full_reg;
  end

  always @(posedge clk) if (run) {last_reg, data_reg} <= {restart_reg, is_crc_reg ? first_lane ^ xorout : payload_reg};

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_keep = 1'b1;
  assign out_data = data_reg;
{%- if d.shape.tag_bits > 0 %}

  reg {{ v::range(d.shape.tag_bits) }} tag_out_reg;
  always @(posedge clk) if (run) tag_out_reg <= tag_reg;
{%- endif %}
{%- if m.sides().id > 0 %}
  assign out_id = tag_out_reg{{ v::range(m.sides().id) }};
{%- endif %}
{%- if m.sides().bad %}
  assign out_user = last_reg && tag_out_reg[{{ m.sides().id }}];
{%- endif %}
{%- endblock %}
