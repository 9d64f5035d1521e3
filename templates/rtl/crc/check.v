{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Gives each frame without its CRC; m_axis_tuser is 1 on the tlast beat for a mismatch. A frame
// with no payload gives one beat with no tkeep bit set, flagged unless it is the CRC of nothing.
//
//   s_axis --> look-ahead --+--> engine --> residue? --> m_axis_tuser
//                           +--> delay --> hold -------> m_axis_tdata
{%- endblock %}

{% block circuit %}
{%- let wide = d.shape.lanes > 1 %}
{%- let tags = v::n(d.shape.tag_bits) %}
{%- let id = v::n(m.sides().id) %}
{% include "rtl/crc/lanes.v" %}

  assign in_ready = run;

  // ---- Look-ahead: a beat moves on when a later one arrives, or its frame has ended ----

  localparam AHEAD = {{ d.lookahead }};  // Stages before the one in which payload and CRC are told apart.
  localparam MARKS_W = 2{% if wide %} + PAD_W{% endif %}{% if tags > 0 %} + {{ tags }}{% endif %};

  reg [AHEAD:0] full_reg, tail_reg, last_reg;
  reg [AHEAD-1:0] frame_ended_reg;  // The beat's frame has ended.
  reg [(AHEAD+1)*LANES-1:0] payload_reg;
  reg [(AHEAD+1)*DATA_W-1:0] data_reg;
  reg [(AHEAD+1)*MARKS_W-1:0] marks_reg;

  // What would enter each stage.
  wire [AHEAD:0] offered = {full_reg[AHEAD-1:0], in_valid};
  wire [AHEAD:0] frame_ended = {frame_ended_reg, 1'b0};
  wire [AHEAD:0] moving = offered & (frame_ended | {(AHEAD+1){in_valid} });
  // The last stage empties at each clock, so it may load whatever is offered.
  wire [AHEAD:0] loading = {1'b1, moving[AHEAD-1:0]};
  wire [AHEAD:0] frame_ends = offered & ~frame_ended & {(AHEAD+1){in_last} };
  wire [AHEAD:0] tail = {tail_reg[AHEAD-1:0], 1'b0};
  wire [AHEAD:0] last = {last_reg[AHEAD-1:0], in_last};
  wire [(AHEAD+1)*LANES-1:0] payload = {payload_reg[AHEAD*LANES-1:0], {LANES{1'b1} } };
  wire [(AHEAD+1)*DATA_W-1:0] data = {data_reg[AHEAD*DATA_W-1:0], mask_lanes(lanes, in_data)};

  // The lanes that exist, counted from AHEAD beats before the arriving one. A lane is payload if
  // the one TRAILER places after it exists.
  wire [(AHEAD+1)*LANES+TRAILER:0] present = { {(TRAILER+1){1'b0} }, lanes, {(AHEAD*LANES){1'b1} } };
  reg long_enough;
  integer back, stage;

  always @* begin
    long_enough = 1'b0;
    for (back = 0; back <= AHEAD; back = back + 1) begin
      long_enough = long_enough || (frame_ends[back] && present[(AHEAD-back)*LANES+TRAILER-1]);
    end
  end

  wire [(AHEAD+1)*MARKS_W-1:0] marks = {marks_reg[AHEAD*MARKS_W-1:0], {% if tags > 0 %}tag, {% endif %}long_enough, !lanes[0]{% if wide %}, pad_count(lanes){% endif %} };

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) full_reg <= {(AHEAD+1){1'b0} };
    else if (run) full_reg <= moving | (full_reg & ~{1'b1, moving[AHEAD:1]});
  end

  always @(posedge clk) if (run) begin
    for (stage = 0; stage < AHEAD; stage = stage + 1) begin
      if (moving[stage]) frame_ended_reg[stage] <= frame_ended[stage] || frame_ends[stage];
    end
    for (stage = 0; stage <= AHEAD; stage = stage + 1) begin
      if (loading[stage]) begin
        data_reg[stage*DATA_W +: DATA_W] <= data[stage*DATA_W +: DATA_W];
        marks_reg[stage*MARKS_W +: MARKS_W] <= marks[stage*MARKS_W +: MARKS_W];
        last_reg[stage] <= last[stage];
        payload_reg[stage*LANES +: LANES] <= frame_ends[stage] ? present[(AHEAD-stage)*LANES+TRAILER +: LANES] : payload[stage*LANES +: LANES];
        tail_reg[stage] <= frame_ends[stage] ? present[(AHEAD-stage)*LANES+TRAILER] && !present[(AHEAD-stage+1)*LANES+TRAILER] : tail[stage];
      end
    end
  end

  // ---- The CRC of a good frame, its own CRC included, is a constant ----

  wire [DATA_W-1:0] beat = data_reg[AHEAD*DATA_W +: DATA_W];
  wire [LANES-1:0] is_payload = payload_reg[AHEAD*LANES +: LANES];
  wire [DATA_W-1:0] beat_payload = mask_lanes(is_payload, beat);
  wire beat_valid = full_reg[AHEAD];
  wire beat_last = last_reg[AHEAD];
  wire beat_tail = tail_reg[AHEAD];  // It has the last lane of the payload.
  wire beat_long_enough, beat_empty;
{%- if wide %}
  wire [PAD_W-1:0] beat_padding;
{%- endif %}
{%- if tags > 0 %}
  wire {{ v::range(tags) }} beat_tag;
{%- endif %}
  wire [CRC_W-1:0] crc;

  assign { {% if tags > 0 %}beat_tag, {% endif %}beat_long_enough, beat_empty{% if wide %}, beat_padding{% endif %} } = marks_reg[AHEAD*MARKS_W +: MARKS_W];
{%- if d.mirrored %}

  // This CRC's own lanes have their bits in the opposite order to the payload's.
  reg [DATA_W-1:0] summed;
{%- let places = v::each("place", "DATA_W", m.width("s_axis_tdata")) %}
  integer {{ places.variables() }};

  always @* begin
    {{ places }} summed[place] = is_payload[place/LANE_W] ? beat[place] : beat[(place/LANE_W+1)*LANE_W-1-place%LANE_W];
  end
{%- endif %}

  {{ c.name }}_{{ d.engine }} u_engine (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .valid(beat_valid), .last(beat_last),
    .empty(beat_empty), .data({% if d.mirrored %}summed{% else %}beat{% endif %}), .crc(crc)
  );
{%- if wide %}

  // The constant, moved on by the zeros that filled the last beat.
  function [CRC_W-1:0] residue;
    input [PAD_W-1:0] zeros;
    case (zeros)
{%- for residue in d.residues %}
      {% if loop.last %}default{% else %}{{ v::dec(d.shape.padding_bits(), loop.index0) }}{% endif %}: residue = {{ v::hex(d.expected.to.width, residue) }};
{%- endfor %}
    endcase
  endfunction

  wire [CRC_W-1:0] beat_residue = residue(beat_padding);
{%- else %}

  wire [CRC_W-1:0] beat_residue = {{ v::hex(d.expected.to.width, d.residues[0]) }};
{%- endif %}
{{ parts::delay(d.valid) }}
{{- parts::delay(d.expected) }}
  wire [CRC_W-1:0] difference = crc ^ {{ d.expected.to }};
{%- call parts::stage(d.wrong) %}{ {% for lane in (0..d.shape.trailer).rev() %}|difference[{{ lane }}*LANE_W +: LANE_W]{% if !loop.last %}, {% endif %}{% endfor %} }{% endcall %}
{{- parts::delay(d.data) }}
{{- parts::delay(d.keep) }}
{{- parts::delay(d.long_enough) }}
{{- parts::delay(d.last) }}
{{- parts::delay(d.tail) }}
{%- if let Some(tag) = d.tag %}
{{- parts::delay(tag) }}
{%- endif %}

  // ---- The last payload beat waits here for the verdict ----

  reg waiting_reg, valid_out_reg, last_out_reg, bad_out_reg;
  reg [LANES-1:0] keep_out_reg;
  reg [DATA_W-1:0] data_out_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {waiting_reg, valid_out_reg} <= 2'b00;
    end else if (run) begin
      if ({{ d.valid.to }}) waiting_reg <= (waiting_reg || {{ d.tail.to }}) && !{{ d.last.to }};
      valid_out_reg <= {{ d.valid.to }} && ({{ d.last.to }} || ({{ d.keep.to }}[0] && !{{ d.tail.to }}));
    end
  end

  always @(posedge clk) if (run) begin
    if (!waiting_reg) {keep_out_reg, data_out_reg} <= { {{ d.keep.to }}, {{ d.data.to }} };
    last_out_reg <= {{ d.last.to }};
    bad_out_reg <= {{ d.last.to }} && (!{{ d.long_enough.to }} || |{{ d.wrong }}{% if let Some(tag) = d.tag %}{% if tags > id %} || {{ tag.to }}[{{ id }}]{% endif %}{% endif %});
  end

  assign {out_valid, out_last, out_user} = {valid_out_reg, last_out_reg, bad_out_reg};
  assign {out_keep, out_data} = {keep_out_reg, data_out_reg};
{%- if let Some(tag) = d.tag %}
{%- if id > 0 %}

  reg {{ v::range(id) }} id_out_reg;
  always @(posedge clk) if (run) id_out_reg <= {{ tag.to }}{{ v::range(id) }};
  assign out_id = id_out_reg;
{%- endif %}
{%- endif %}
{%- endblock %}
