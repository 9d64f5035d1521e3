{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Starts when a block's descriptor and its engine's solution are there, and then counts its length
// down, a beat each clock. All counts are in lanes.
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

  // ---- The block in the scan ----

  reg [COUNT_W-1:0] left_reg;  // Its lanes from this beat on.
  reg last_reg, frame_last_reg;
  reg no_message_reg, short_reg;  // It has no message; and it is not empty either.
{%- if moded %}
  reg {{ v::range(c.mode_bits) }} mode_reg;
  wire unused_mode = &{1'b0, mode_reg};  // Not every set of modes differs in what is asked of it.
{%- endif %}
{%- if let Some(low) = d.low_bits() %}

  // A long count has a carry chain for each half.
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

  // A short block is scanned as far as it was padded.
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
{%- if d.slots > 1 %}
{%- let loads = v::address_bits(d.slots) %}
{{ parts::by_mode(d.engine, "mode_reg") }}
{%- if !d.starts_late %}
  reg {{ v::range(loads) }} loads_left_reg;
  always @(posedge clk) if (run && load) loads_left_reg <= start ? {{ v::dec(loads, v::last(d.slots)) }} : loads_left_reg - 1'b1;

  assign loading = scanning_reg && loads_left_reg != {{ v::zero(loads) }};
{%- endif %}
  assign solution_ready = (start ? {{ held_engine.to }} : engine) & { {{ d.engine.signal.width }}{run && load} };
  assign out_codeword_last = span_reg <= {{ v::dec(bits, v::times(d.slots, d.units)) }};
{%- else %}
{%- if m.has("out_engine") %}
{{- parts::by_mode(d.engine, "mode_reg") }}
{%- endif %}
{%- if !d.starts_late %}
  assign loading = 1'b0;
{%- endif %}
  assign solution_ready = {{ held_engine.to }} & { {{ d.engine.signal.width }}{run && load} };
  assign out_codeword_last = last_reg;
{%- endif %}

  // ---- What each lane holds, with the first of the next beat below the others ----
{% if let Some(dropped) = d.dropped %}
{{- parts::by_mode(dropped, "mode_reg") }}
{%- endif %}
  wire [LANES:0] received, given;
{%- let lanes = v::each("lane", "LANES + 1", v::ends(d.units)) %}

  genvar {{ lanes.variables() }};
  generate
    {{ lanes.begin("g_lane") }}
      localparam [COUNT_W-1:0] BEFORE = lane;
      assign received[LANES-lane] = left_reg > BEFORE;
      assign given[LANES-lane] = !no_message_reg && {% if d.dropped.is_some() %}left_reg > dropped + BEFORE{% else %}received[LANES-lane]{% endif %};
    {{ lanes.end() }}
  endgenerate

  assign {out_last, out_frame_last, out_no_message, out_short} = {last_reg, frame_last_reg, no_message_reg, short_reg};
  assign out_read = scanning_reg && received[LANES];
  assign out_units = given[LANES:1];
  assign out_keep = given[LANES] || no_message_reg;
  assign out_tail = !given[0];
{%- let symbols_of = v::spread("symbols_of", d.units, d.unit) %}
{{ symbols_of }}
{{- parts::by_mode(d.last_unit.coded, "mode_reg") }}
  wire [LANES-1:0] last_lane = received[LANES:1] & ~received[LANES-1:0];

  assign out_coded = {{ symbols_of.of("received[LANES:1]") }} & (~{{ symbols_of.of("last_lane") }} | {LANES{coded_bits} });
{%- if m.has("out_sent") %}
  assign out_sent = left_reg > {{ v::dec(bits, d.unsent) }};
{%- endif %}
{%- if m.has("out_added") %}
{{- parts::by_mode(d.last_unit.added, "mode_reg") }}
  assign out_added = {{ symbols_of.of("last_lane & {LANES{!no_message_reg} }") }} & {LANES{added_bit} };
{%- endif %}
{%- if m.has("out_filled") %}
{{- parts::by_mode(d.last_unit.filled, "mode_reg") }}
  assign out_filled = {{ symbols_of.of("last_lane & {LANES{!no_message_reg} }") }} & {LANES{filled_bits} };
{%- endif %}
{%- if m.has("out_absent") %}
{{- parts::by_mode(d.within, "mode_reg") }}
  assign out_absent = ~out_coded & (within_code | { {{ m.width("out_absent") }}{!last_reg} });
{%- endif %}
{%- if m.has("out_trap_any") %}
{{- parts::by_mode(d.trap_any_above, "mode_reg") }}
{{- parts::by_mode(d.trap_all_above, "mode_reg") }}
  assign {out_trap_any, out_trap_all} = {span_reg > trap_any_above, span_reg > trap_all_above};
{%- endif %}
{%- if let Some(choice) = d.mode_choice %}

  // Bit i is set if the block ends after i lanes of this beat.
  wire [LANES:0] ends_after = { {% for lane in 0..d.units %}last_lane[{{ lane }}], {% endfor %}1'b0};
{{- parts::by_mode(choice, "mode_reg") }}
  assign out_ends = {{ parts::ends_by_mode(choice, "ends_after", d.units) }};
{%- endif %}
{%- if m.has("out_mode") %}
  assign out_mode = mode_reg;
{%- endif %}
{%- if m.has("out_engine") %}
  assign out_engine = engine;
{%- endif %}
{%- endblock %}
