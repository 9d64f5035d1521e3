{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Takes frames of any length on s_axis, and sends each frame on m_axis with its CRC appended. Every
// beat of a frame is full except the last. On the last beat, tkeep marks the lanes that hold data,
// and may be all zeros. The input waits if the CRC needs extra beats.
//
// One engine computes the CRC of whole beats, with zeros in the unused lanes of the last beat. The
// effect of those zeros is then undone, in one stage for each bit of their count. This avoids an
// engine for every possible number of lanes.
//
//   s_axis --> register --+--> engine --> undo the zeros --> rotate --+
//                         +--> delay ------------------------------> insert --> m_axis
{%- endblock %}

{% block circuit %}
{% include "rtl/crc/lanes.v" %}

  // ---- If the CRC spills over the last beat, the input waits while extra beats are made ----

  localparam HEAD = {{ d.shape.head() }};  // The most lanes of one beat that the CRC can fill.

  reg [TRAILER-1:0] owed_reg;  // A bit for each lane of the CRC that has no place yet.
  reg valid_reg, summed_reg, is_spill_reg, last_in_reg, last_reg;
  reg [LANES-1:0] lanes_reg;
  reg [HEAD-1:0] head_reg;
  reg [DATA_W-1:0] payload_reg;
  wire spilling = owed_reg[0];
  wire ending = spilling || (in_valid && in_last);
  wire [LANES-1:0] payload_lanes = spilling ? {LANES{1'b0} } : lanes;
  wire [LANES+TRAILER-1:0] filled = {payload_lanes, spilling ? owed_reg : {TRAILER{1'b1} } };
  wire unused_filled = &{1'b0, filled};
  integer mark;

  assign in_ready = run && !spilling;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, summed_reg, owed_reg} <= {(TRAILER+2){1'b0} };
    end else if (run) begin
      {valid_reg, summed_reg} <= {in_valid || spilling, in_valid && !spilling};
      owed_reg <= ending ? filled[LANES +: TRAILER] : {TRAILER{1'b0} };
    end
  end

  always @(posedge clk) if (run) begin
    payload_reg <= mask_lanes(payload_lanes, in_data);
    // Written in this form, lanes_reg shares the data's synchronous reset and needs no LUT.
    for (mark = 0; mark < LANES; mark = mark + 1) lanes_reg[mark] <= payload_lanes[mark] ? in_valid : 1'b0;
    head_reg <= filled[HEAD-1:0];
    {is_spill_reg, last_in_reg, last_reg} <= {spilling, in_last, ending && !filled[LANES]};
  end

  // ---- The CRC ----

  wire [CRC_W-1:0] padded_crc;

  {{ c.name }}_{{ d.engine }} u_engine (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .valid(summed_reg), .last(last_in_reg),
    .empty(!lanes_reg[0]), .data(payload_reg), .crc(padded_crc)
  );
{%- for stage in d.undo %}
{%- if loop.first %}

  wire [PAD_W-1:0] padding = pad_count(lanes_reg);
{%- endif %}

  wire {{ stage.padded.from }} = padding[{{ stage.bit }}];
{{- parts::delay(stage.padded) }}
{%- if loop.last %}

  // Undoing one zero lane moves most lanes of the CRC up by one. The result is rotated back here,
  // so that most bits are the same on both sides of the multiplexer. `phase` below compensates.
  wire [CRC_W-1:0] undone = undo0({{ stage.from }});
{%- call parts::stage(stage.to) %}{{ stage.padded.to }} ? {{ v::pick("undone", d.turn_back, d.crc.width) }} : {{ stage.from }}{% endcall %}
{%- else if let Some(drift) = stage.divided %}

  // The engine has already undone these zero lanes, so they are put back if the beat had none.
{%- call parts::stage(stage.to) %}{{ stage.padded.to }} ? {{ stage.from }} ^ {{ v::hex(d.crc.width, drift) }} : redo{{ stage.bit }}({{ stage.from }}){% endcall %}
{%- else %}
{%- call parts::stage(stage.to) %}{{ stage.padded.to }} ? undo{{ stage.bit }}({{ stage.from }}) : {{ stage.from }}{% endcall %}
{%- endif %}
{%- endfor %}

  // ---- The CRC is rotated, so that lane i of a beat always takes CRC lane i mod TRAILER ----

  wire [LANES:0] first_free = {lanes_reg, 1'b1} & ~{1'b0, lanes_reg};
  wire [CRC_W-1:0] trailer = {{ v::pick(d.crc, d.trailer_order, d.crc.width) }};
  wire [2*CRC_W-1:0] twice = {trailer, trailer};
  reg [TRAILER-1:0] phase;  // The lanes to rotate by, one-hot.
  reg [CRC_W-1:0] turned, turned_reg;
  integer slot, turn;

  // After an odd number of zero lanes the CRC was rotated back above, so it needs one lane more.
  always @* begin
    phase = { {% if d.shape.trailer > 1 %}{(TRAILER-1){1'b0} }, {% endif %}first_free[0]};
    for (slot = 1; slot <= LANES; slot = slot + 1) phase[(slot+(LANES-slot)%2)%TRAILER] = phase[(slot+(LANES-slot)%2)%TRAILER] | first_free[slot];
  end
{{ parts::delay(d.phase) }}
{{- parts::delay(d.spill) }}

  always @* begin
    turned = {CRC_W{1'b0} };
    for (turn = 0; turn < TRAILER; turn = turn + 1) turned = turned | (twice[LANE_W*(TRAILER-turn) +: CRC_W] & {CRC_W{ {{ d.phase.to }}[turn]} });
  end

  wire [2*CRC_W-1:0] again = {turned_reg, turned_reg};
  wire unused_lanes = &{1'b0, twice, again};
  always @(posedge clk) if (run) turned_reg <= {{ d.spill.to }} ? again[LANE_W*(LANES%TRAILER) +: CRC_W] : turned;

  // ---- The frame waits for its CRC, which is inserted after the last lane of data ----
{% if let Some(sides) = d.sides %}
  wire [DATA_W-1:0] beat = payload_reg;
  wire [LANES+HEAD:0] sides = {last_reg, lanes_reg, head_reg};
{{- parts::delay(sides) }}
{%- else %}
  wire {{ d.beat.from.bits() }}beat = {last_reg, lanes_reg, head_reg, payload_reg};
{%- endif %}
{{- parts::delay(d.valid) }}
{{- parts::delay(d.beat) }}
  wire [LANES+HEAD:0] marks = {% if let Some(sides) = d.sides %}{{ sides.to }}{% else %}{{ d.beat.to }}[DATA_W +: LANES+HEAD+1]{% endif %};
  wire [LANES-1:0] is_crc = marks[0 +: LANES] & ~marks[HEAD +: LANES];
  wire [DATA_W-1:0] repeated;

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
      assign repeated[LANE_W*lane +: LANE_W] = turned_reg[LANE_W*(lane%TRAILER) +: LANE_W];
    end
  endgenerate
{%- if !d.has_output_register %}

  // There is no register here, so one LUT both inserts the CRC and is the skid buffer's
  // multiplexer.
  assign out_valid = {{ d.valid.to }};
  assign out_last = marks[LANES+HEAD];
  assign out_keep = marks[0 +: LANES];
  assign out_data = {{ d.beat.to }}[0 +: DATA_W] | mask_lanes(is_crc, repeated);
{%- else %}

  reg valid_out_reg, last_out_reg;
  reg [LANES-1:0] keep_out_reg;
  reg [DATA_W-1:0] data_out_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_out_reg <= 1'b0;
    else if (run) valid_out_reg <= {{ d.valid.to }};
  end
{%- if m.sides().has_skid() %}

  // The data and the CRC are merged after their registers, in the skid buffer's multiplexer LUT.
  reg [DATA_W-1:0] crc_out_reg;
{%- endif %}

  always @(posedge clk) if (run) begin
{%- if m.sides().has_skid() %}
    data_out_reg <= {{ d.beat.to }}[0 +: DATA_W];
    crc_out_reg <= mask_lanes(is_crc, repeated);
{%- else %}
    data_out_reg <= {{ d.beat.to }}[0 +: DATA_W] | mask_lanes(is_crc, repeated);
{%- endif %}
    {last_out_reg, keep_out_reg} <= {marks[LANES+HEAD], marks[0 +: LANES]};
  end

  assign out_valid = valid_out_reg;
  assign out_last = last_out_reg;
  assign out_keep = keep_out_reg;
  assign out_data = data_out_reg{% if m.sides().has_skid() %} | crc_out_reg{% endif %};
{%- endif %}
{%- if let Some(tag) = d.tag %}
{{ parts::delay(tag) }}
{%- if m.sides().id > 0 %}
  assign out_id = {{ tag.to }}{{ v::range(m.sides().id) }};
{%- endif %}
{%- if m.sides().bad %}
  assign out_user = out_last && {{ tag.to }}[{{ m.sides().id }}];
{%- endif %}
{%- endif %}
{%- endblock %}
