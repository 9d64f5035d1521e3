{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// One engine sums whole beats, with zeros for the unused bytes of the last one. Those zeros are then
// taken out again by halves, so no byte count needs an engine of its own.
//
//   s_axis --+--> engine --> undo the zeros --+
//            +--> delay ------------------> insert --> m_axis
{%- endblock %}

{% block circuit %}
{% include "rtl/crc/bytes.v" %}

  // While the CRC spills into beats of its own, all that is before it waits.
  reg [C-1:0] spill_keep_reg;
  reg [8*C-1:0] spill_reg;
  wire spilling = spill_keep_reg[0];
  wire advance = run && !spilling;

  assign s_axis_tready = advance;

  // ---- The CRC ----

  wire [8*B-1:0] payload = only(lanes, in_data);
  wire [8*C-1:0] crc0;

  {{ c.name }}_crc_engine u_engine (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(advance), .valid(s_axis_tvalid), .last(s_axis_tlast),
    .empty(!lanes[0]), .data(payload), .crc(crc0)
  );
{%- for stage in 0..d.undo_stages %}
{%- if loop.first %}

  wire [P-1:0] padding = after(lanes);
{%- endif %}
{{ parts::delay(d.engine + stage, 1, "padded" ~ stage, "padding[" ~ stage ~ "]", "advance") }}
{{- parts::stage(true, "[8*C-1:0]", "crc" ~ (stage + 1), "padded" ~ stage ~ " ? undo" ~ stage ~ "(crc" ~ stage ~ ") : crc" ~ stage, "advance") }}
{%- endfor %}

  wire [8*C-1:0] trailer = {{ v::pick("crc" ~ d.undo_stages, d.trailer_order) }};

  // ---- The frame, delayed to match ----
{%- let clocks = d.engine + d.undo_stages %}
{{ parts::trail(c, clocks, "valid", "s_axis_tvalid", "advance") }}
{{ parts::delay(clocks, 8 * d.lanes, "data", "payload", "advance") }}
{{- parts::delay(clocks, d.lanes, "kept_lanes", "lanes", "advance") }}
{{- parts::delay(clocks, 1, "last", "s_axis_tlast", "advance") }}

  // ---- Insertion after the last kept byte ----

  wire ending = valid[{{ clocks }}] && last;
  wire [B:0] first_free = {kept_lanes, 1'b1} & ~{1'b0, kept_lanes};
  wire [B+C-1:0] data_keep = { {C{1'b0} }, kept_lanes};
  wire [B+C-1:0] sealed_keep = ending ? {kept_lanes, {C{1'b1} } } : data_keep;
  wire [8*(B+C)-1:0] padded = { {(8*C){1'b0} }, data};
  wire [16*C-1:0] twice = {trailer, trailer};
  wire unused_byte = &{1'b0, twice[7:0]};
  reg [C-1:0] phase;
  reg [8*C-1:0] turned;
  wire [8*(B+C)-1:0] sealed;
  integer slot;

  // The CRC is rotated once, so that lane i can only ever take its byte i mod C.
  always @* begin
    phase = {C{1'b0} };
    turned = {(8*C){1'b0} };
    for (slot = 0; slot <= B; slot = slot + 1) phase[slot%C] = phase[slot%C] | first_free[slot];
    for (slot = 0; slot < C; slot = slot + 1) turned = turned | twice[8*(C-slot) +: 8*C] & {(8*C){phase[slot]} };
  end

  genvar lane;
  generate
    for (lane = 0; lane < B + C; lane = lane + 1) begin : g_lane
      assign sealed[8*lane +: 8] = sealed_keep[lane] && !data_keep[lane] ? turned[8*(lane%C) +: 8] : padded[8*lane +: 8];
    end
  endgenerate

  wire [8*(B+C)-1:0] joined = spilling ? { {(8*B){1'b0} }, spill_reg} : sealed;
  wire [B+C-1:0] joined_keep = spilling ? { {B{1'b0} }, spill_keep_reg} : sealed_keep;
  reg valid_out_reg, last_out_reg;
  reg [B-1:0] keep_out_reg;
  reg [8*B-1:0] data_out_reg;
{{ parts::state(c, d.trailer + 1, "{valid_out_reg, spill_keep_reg}", 0, "run", "{spilling || valid[" ~ clocks ~ "], joined_keep[B +: C]}") }}

  always @(posedge clk) if (run) begin
    {spill_reg, data_out_reg} <= joined;
    keep_out_reg <= joined_keep[B-1:0];
    last_out_reg <= (spilling || ending) && !joined_keep[B];
  end

  assign {out_valid, out_last} = {valid_out_reg, last_out_reg};
  assign {out_keep, out_data} = {keep_out_reg, data_out_reg};
{%- endblock %}
