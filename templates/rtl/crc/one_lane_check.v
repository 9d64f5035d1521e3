{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Takes frames that end with a CRC on s_axis, and sends each frame on m_axis without the CRC. On
// the tlast beat, m_axis_tuser is 1 if the CRC is wrong or the frame is shorter than a CRC{% if m.sides().bad %},
// or if s_axis_tuser marked the frame{% endif %}.
//
// A beat is one lane. A last beat with s_axis_tkeep low ends the frame without adding data. A frame
// with no payload leaves as one beat with m_axis_tkeep low.
//
// A delay line holds the newest lanes, one more than the CRC has. A lane that is pushed out of the
// delay line is payload, but not the last payload. When the frame ends, the oldest lane that
// remains is the last payload. A good frame leaves a constant in the register, called the residue.
//
//   s_axis --> register --+--> XOR network --> register --> residue? --> m_axis_tuser
//                         +--> delay line -----------------------------> m_axis_tdata
{%- endblock %}

{% block circuit %}
{%- let w = v::n(d.shape.lane_bits) %}
{%- let lanes = v::n(d.shape.trailer) %}
{%- let id = v::n(m.sides().id) %}
{%- let bits = d.shape.crc_bits() %}
{%- let (line_lanes, line_bits) = d.line() %}
  localparam {{ v::range(bits) }} INITIAL = {{ v::hex(bits, d.start) }};

  // In a good frame, this is the XOR of the register and the last lane, before the final update.
  localparam {{ v::range(bits) }} RESIDUE = {{ v::hex(bits, d.residue) }};
{%- include "rtl/crc/tag.v" %}

  reg {{ v::range(w) }} lane_reg;
  reg has_lane_reg, ending_reg, restart_reg;
  wire has_lane = in_valid && (!in_last || in_keep[0]);

  assign in_ready = run;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {has_lane_reg, ending_reg, restart_reg} <= 3'b001;
    else if (run) {has_lane_reg, ending_reg, restart_reg} <= {has_lane, in_valid && in_last, in_last};
  end

  always @(posedge clk) if (run) lane_reg <= in_data;

  // ---- The CRC and the delay line ----

  // step_reg and push_reg enable many bits, so each comes straight from a register. The first step
  // after a reset loads the initial value.
{%- call parts::enable_register("step", true) %}in_valid{% endcall %}
{% call parts::enable_register("push", false) %}has_lane{% endcall %}

  reg {{ v::range(bits) }} crc_reg;
  reg {{ v::range(lanes) }} wrong_reg;  // The lanes that differ from RESIDUE.
  reg {{ v::range(line_bits) }} line_reg;
  reg {{ v::range(line_lanes) }} filled_reg;  // The lanes of the delay line that this frame has filled.
  reg ended_reg, long_enough_reg, has_payload_reg;
  wire {{ v::range(line_lanes) }} filled = has_lane_reg ? {filled_reg{{ v::range(lanes) }}, 1'b1} : filled_reg;
  wire {{ v::range(bits) }} difference = crc_reg ^ RESIDUE ^ {% if d.low_first %}{{ v::widened("lane_reg", w, bits) }}{% else %}{{ v::leading("lane_reg", w, bits) }}{% endif %};

  always @(posedge clk) if (step_reg) begin
    {filled_reg, crc_reg} <= restart_reg ? { {{ v::zero(line_lanes) }}, INITIAL} : {filled, update(crc_reg, lane_reg)};
  end

  always @(posedge clk) if (push_reg) begin
    line_reg <= {line_reg{{ v::range(bits) }}, lane_reg};
    wrong_reg <= { {% for lane in (0..lanes).rev() %}|difference{{ v::field(lane, w) }}{% if !loop.last %}, {% endif %}{% endfor %} };
  end

  always @(posedge clk) if (run) {has_payload_reg, long_enough_reg} <= filled{{ v::top(line_lanes, 2) }};
{%- if d.shape.tag_bits > 0 %}

  reg {{ v::range(d.shape.tag_bits) }} end_tag_reg;
  always @(posedge clk) if (run) end_tag_reg <= tag_reg;
{%- endif %}

  // ---- The output ----

  reg valid_reg, last_reg, keep_reg, bad_reg;
  reg {{ v::range(w) }} data_reg;
  wire is_kept = !ended_reg || has_payload_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {ended_reg, valid_reg} <= 2'b00;
    else if (run) {ended_reg, valid_reg} <= {ending_reg, ended_reg || (has_lane_reg && filled_reg[{{ lanes }}])};
  end

  always @(posedge clk) if (run) begin
    {last_reg, keep_reg} <= {ended_reg, is_kept};
    data_reg <= is_kept ? line_reg{{ v::top(line_bits, w) }} : {{ v::zero(w) }};
    bad_reg <= ended_reg && (!long_enough_reg || |wrong_reg{% if m.sides().bad %} || end_tag_reg[{{ id }}]{% endif %});
  end

  assign out_valid = valid_reg;
  assign out_last = last_reg;
  assign out_keep = keep_reg;
  assign out_user = bad_reg;
  assign out_data = data_reg;
{%- if id > 0 %}

  reg {{ v::range(id) }} id_reg;
  always @(posedge clk) if (run) id_reg <= end_tag_reg{{ v::range(id) }};
  assign out_id = id_reg;
{%- endif %}
{%- endblock %}
