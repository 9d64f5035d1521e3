{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/crc/padding.v" as padding -%}
{% block about %}
// A region is a run of segments in which at most one frame ends. A segment's share is its
// contribution to the CRC. This module first XORs the shares up to the frame's end into `tail`, and
// the shares after that end into `head`.
//
// Some clocks later, `sum` brings the XOR of all of that frame's shares. This is the CRC of the
// frame followed by zeros up to the region's end. The effect of the zeros is undone in one stage
// for each bit of their count.
//
//   shares --> tail, head          sum --> undo segments --> undo bytes --> crc --> good?
//   last, keep --> count the zeros ------------^-----------------^
{%- endblock %}

{% block body %}
{%- let shape = d.shape %}
  localparam SPAN = {{ shape.region }};  // Segments in the region.
  localparam BYTES = {{ shape.bytes }};  // Bytes in a segment.
  localparam CRC_W = {{ shape.crc_bits() }};
  localparam LACKING_W = {{ d.lacking_bits() }};

  // Bit i of the result is set if any bit of `marks` below bit i is set.
  function [SPAN-1:0] any_below;
    input [SPAN-1:0] marks;
    integer at;
    for (at = 0; at < SPAN; at = at + 1) begin
      any_below[at] = |(marks & ~({SPAN{1'b1} } << at));
    end
  endfunction

  // The XOR of the marked segments' shares.
  function [CRC_W-1:0] sum_of;
    input [SPAN-1:0] marks;
    input [SPAN*CRC_W-1:0] each;
    integer at;
    begin
      sum_of = {CRC_W{1'b0} };
      for (at = 0; at < SPAN; at = at + 1) begin
        sum_of = sum_of ^ (each[at*CRC_W +: CRC_W] & {CRC_W{marks[at]} });
      end
    end
  endfunction

  // ---- The two sums ----

  // A frame below the promised length may put two ends in one region. The tail stops at the first
  // end and the head starts after the last, so such a frame harms neither of its neighbours.
  wire any_last = |last;
  wire [SPAN-1:0] is_tail = ~any_below(last);
  reg [SPAN-1:0] is_head;
  integer segment;

  always @* begin
    for (segment = 0; segment < SPAN; segment = segment + 1) is_head[segment] = ~|(last >> segment);
  end
{{ parts::delay(d.in_tail, "") }}
{{- parts::delay(d.in_head, "") }}
{{- parts::delay(d.has_end, "") }}
  reg [CRC_W-1:0] tail_reg, head_reg;
  always @(posedge clk) tail_reg <= sum_of({{ d.in_tail.to }}, shares);
  always @(posedge clk) head_reg <= sum_of({{ d.in_head.to }}, shares);

  assign {ended, tail, head} = { {{ d.has_end.to }}, tail_reg, head_reg};

  // ---- Count the zeros after the frame: {% if shape.region > 1 %}whole segments, and {% endif %}its last segment's unused bytes ----

  wire [SPAN-1:0] is_end = last & is_tail;
  reg [SPAN-1:0] is_end_reg;
  reg [SPAN*BYTES-1:0] keep_reg;
  reg [BYTES-1:0] end_keep, end_keep_reg;
  reg [LACKING_W-1:0] lacking, lacking_reg, count;
  wire [BYTES+1:0] kept = {1'b0, end_keep_reg, 1'b1};
  integer place, lane;

  always @* begin
    end_keep = {BYTES{1'b0} };
    for (place = 0; place < SPAN; place = place + 1) begin
      end_keep = end_keep | (keep_reg[place*BYTES +: BYTES] & {BYTES{is_end_reg[place]} });
    end
  end

  always @* begin
    {lacking, count} = {2*LACKING_W{1'b0} };
{%- call padding::count_down("lacking", "count", "lane", "BYTES", "LACKING_W") %}kept[lane] && !kept[lane+1]{% endcall %}
  end

  always @(posedge clk) begin
    {is_end_reg, keep_reg} <= {is_end, keep};
    end_keep_reg <= end_keep;
    lacking_reg <= lacking;
  end
{%- if shape.region > 1 %}

  localparam AFTER_W = {{ d.after_bits() }};
  reg [AFTER_W-1:0] after, after_reg, later;
  integer slot;

  always @* begin
    {after, later} = {2*AFTER_W{1'b0} };
{%- call padding::count_down("after", "later", "slot", "SPAN - 1", "AFTER_W") %}is_end_reg[slot]{% endcall %}
  end

  always @(posedge clk) after_reg <= after;
{%- endif %}
{%- for step in d.steps %}

  wire {{ step.taken.from }} = {{ step.source }};
{{- parts::delay(step.taken, "") }}
{%- set undone %}{{ step.taken.to }} ? {{ step.function }}({{ step.from }}) : {{ step.from }}{% endset %}
{%- call parts::stage(step.to, "") %}{% if loop.last && !d.xorout.is_zero() %}({{ undone }}) ^ {{ v::hex(shape.crc_bits(), d.xorout) }}{% else %}{{ undone }}{% endif %}{% endcall %}
{%- endfor %}
{{- parts::delay(d.crc, "") }}
{%- if let Some(expected) = d.expected %}

  // ---- The CRC is sent in a different order from the data, so `good` needs the CRC's bytes ----

  localparam WINDOW_W = 8 * BYTES + CRC_W;  // A segment, and the bytes before it.
  reg [8*BYTES*SPAN+CRC_W-1:0] bytes_reg;
  reg [WINDOW_W-1:0] window, window_reg, late_window_reg;
  reg [CRC_W-1:0] trailer_reg, residue_reg;
  wire [WINDOW_W-1:0] raised = late_window_reg << {lacking_reg, 3'b000};
  wire unused_bytes = &{1'b0, raised};
  integer first;

  always @* begin
    window = {WINDOW_W{1'b0} };
    for (first = 0; first < SPAN; first = first + 1) begin
      window = window | (bytes_reg[8*BYTES*first +: WINDOW_W] & {WINDOW_W{is_end_reg[first]} });
    end
  end

  always @(posedge clk) begin
    {bytes_reg, window_reg, late_window_reg} <= {bytes, window, window_reg};
    trailer_reg <= raised[8*BYTES +: CRC_W];
    residue_reg <= residue_of(trailer_reg);
  end
{{- parts::delay(expected, "") }}
{%- else %}

  // ---- The CRC of a good frame, taken over the frame's own CRC too, is a constant ----
{%- endif %}
{% if let Some(is_short) = d.is_short %}
  wire ends_short = |(is_end & too_short);
{{- parts::delay(is_short, "") }}
{%- endif %}
{{- parts::delay(d.ends, "") }}
  wire is_good = {{ d.crc.to }} == {% if let Some(expected) = d.expected %}{{ expected.to }}{% else %}{{ v::hex(shape.crc_bits(), d.residue) }}{% endif %}{% if let Some(is_short) = d.is_short %} && !{{ is_short.to }}{% endif %};
  reg [SPAN-1:0] done_reg, good_reg;
  reg [CRC_W-1:0] crc_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {done_reg, good_reg} <= {2*SPAN{1'b0} };
    else {done_reg, good_reg} <= { {{ d.ends.to }}, {{ d.ends.to }} & ~any_below({{ d.ends.to }}) & {SPAN{is_good} } };
  end

  always @(posedge clk) crc_reg <= {{ d.crc.to }};

  assign {done, good, crc} = {done_reg, good_reg, crc_reg};
{%- endblock %}
