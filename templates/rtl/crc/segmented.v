{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Computes and checks the CRCs of frames on a bus so wide that one beat may hold several frames.
// The module takes a beat on every clock, and gives done, good and crc after the latency below.
//
// A beat is cut into equal segments, and a frame starts at the beginning of a segment. Every
// segment of a frame is full except the last, where `keep` marks the bytes that hold data. A
// segment with no keep bit and no last bit is empty. Any segment between frames may be empty, and a
// whole beat may be empty even within a frame.
{%- if d.shape.shortest > 1 %}
// Each frame must have at least {{ d.shape.shortest }} bytes. A shorter frame may get a wrong CRC, and is then not
// good.
{%- endif %}
//
// A CRC is linear, so each segment's contribution (its share) is computed separately, as if only
// zeros followed up to the beat's end. A frame's shares are XORed together, and the effect of the
// zeros is then undone. A region is a run of segments in which at most one frame ends. Its tail is
// the part up to that end, and its head is the part after it.
//
//   data --> shares --> regions --+--> tails ----------------(+)--> regions --> crc, good
//                                 +--> heads --> join --+-----^
//                                                       +--> carry to the next beat
{%- endblock %}

{% block body %}
{%- let shape = d.shape %}
{%- let (count, slots) = (v::n(shape.count), v::n(shape.slots())) %}
  localparam SEGMENTS = {{ shape.count }};
  localparam BYTES = {{ shape.bytes }};  // Bytes in a segment.
  localparam CRC_W = {{ shape.crc_bits() }};
  localparam REGIONS = {{ shape.regions }};  // Regions in a beat.
  localparam SPAN = {{ shape.region }};  // Segments in a region.
  localparam SLOTS = REGIONS * SPAN;
  localparam DATA_W = 8 * BYTES * SEGMENTS;

  // ---- Where frames start. Inside this module a segment's first byte is lowest ----

  wire [DATA_W-1:0] in_data = {{ v::pick("data", d.order, shape.width()) }};
  wire [SEGMENTS*BYTES-1:0] in_keep = {{ v::pick("keep", d.order.flags(8), m.width("keep")) }};
  reg [SEGMENTS-1:0] is_used;
  reg in_frame_reg;
  integer segment, lane;

  always @* begin
    for (segment = 0; segment < SEGMENTS; segment = segment + 1) begin
      is_used[segment] = in_keep[segment*BYTES] || last[segment];
    end
  end

  wire is_busy = |is_used;
  wire [SEGMENTS:0] continues = {is_used & ~last, in_frame_reg};  // The segment's frame began before it.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) in_frame_reg <= 1'b0;
    else if (is_busy) in_frame_reg <= continues[SEGMENTS];
  end

  reg [DATA_W-1:0] data_reg;
  reg [SEGMENTS*BYTES-1:0] keep_reg;
  reg [SEGMENTS-1:0] starts_reg, last_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) last_reg <= {SEGMENTS{1'b0} };
    else last_reg <= last;
  end

  always @(posedge clk) begin
    for (lane = 0; lane < SEGMENTS * BYTES; lane = lane + 1) begin
      data_reg[8*lane +: 8] <= in_keep[lane] ? in_data[8*lane +: 8] : 8'h00;
    end
    {keep_reg, starts_reg} <= {in_keep, is_used & ~continues[SEGMENTS-1:0]};
  end
{%- let span = shape.short_span() %}
{%- if span > 1 || d.reads_trailer %}

  reg was_busy_reg;
  always @(posedge clk) was_busy_reg <= is_busy;
{%- endif %}
{%- if span > 0 %}

  // ---- A frame that is shorter than a CRC cannot be good ----
{%- if span > 1 %}

  localparam BACK = {{ v::last(span) }};  // How many segments before its last such a frame may start.
  reg [BACK-1:0] old_starts_reg;
  wire [SEGMENTS+BACK-1:0] starts = {starts_reg, old_starts_reg};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) old_starts_reg <= {BACK{1'b0} };
    else if (was_busy_reg) old_starts_reg <= starts[SEGMENTS +: BACK];
  end
{%- endif %}

  reg [SEGMENTS-1:0] too_short;
  integer at;

  always @* begin
    for (at = 0; at < SEGMENTS; at = at + 1) begin
      too_short[at] = {% for needed in d.needed_bytes() %}({% if span > 1 %}starts[at+BACK-{{ loop.index0 }}]{% else %}starts_reg[at]{% endif %}{% if let Some(byte) = needed %} && !keep_reg[at*BYTES+{{ byte }}]{% endif %}){% if !loop.last %} || {% endif %}{% endfor %};
    end
  end

  wire [SLOTS-1:0] all_too_short = {{ v::widened("too_short", count, slots) }};
{%- endif %}
{%- if d.reads_trailer %}

  // ---- The bytes before each segment, among which a frame's CRC may start ----

  reg [CRC_W-1:0] old_bytes_reg;
  wire [8*BYTES*SLOTS+CRC_W-1:0] all_bytes = { {{ v::widened("data_reg", shape.width(), v::times(slots, v::times(shape.bytes, 8))) }}, old_bytes_reg};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) old_bytes_reg <= {CRC_W{1'b0} };
    else if (was_busy_reg) old_bytes_reg <= all_bytes[DATA_W +: CRC_W];
  end
{%- endif %}

  // ---- Each region XORs its tail, which ends a frame, and its head, whose frame stays open ----

  wire [DATA_W+SEGMENTS-1:0] segments = {data_reg, starts_reg};
{{- parts::pipelined(d.shares, "") }}

  wire [SLOTS*CRC_W-1:0] all_shares = {{ v::widened(d.shares.result, d.shares.result.width, v::times(slots, shape.crc_bits())) }};
  wire [SLOTS*BYTES-1:0] all_keep = {{ v::widened("keep_reg", m.width("keep"), v::times(slots, shape.bytes)) }};
  wire [SLOTS-1:0] all_last = {{ v::widened("last_reg", count, slots) }};
  wire [SLOTS-1:0] all_done, all_good;
  wire [REGIONS*CRC_W-1:0] tails, heads, frame_sums, crcs;
  wire [REGIONS-1:0] ends;

  genvar region, slot;
  generate
    for (region = 0; region < REGIONS; region = region + 1) begin : g_region
      {{ c.name }}_{{ d.region }} u_region (
        .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .last(all_last[region*SPAN +: SPAN]), .keep(all_keep[region*SPAN*BYTES +: SPAN*BYTES]),
{%- if span > 0 %}
        .too_short(all_too_short[region*SPAN +: SPAN]),
{%- endif %}
{%- if d.reads_trailer %}
        .bytes(all_bytes[8*BYTES*SPAN*region +: 8*BYTES*SPAN+CRC_W]),
{%- endif %}
        .shares(all_shares[region*SPAN*CRC_W +: SPAN*CRC_W]), .tail(tails[region*CRC_W +: CRC_W]), .head(heads[region*CRC_W +: CRC_W]), .ended(ends[region]),
        .sum(frame_sums[region*CRC_W +: CRC_W]), .done(all_done[region*SPAN +: SPAN]), .good(all_good[region*SPAN +: SPAN]), .crc(crcs[region*CRC_W +: CRC_W])
      );
    end
    for (slot = 0; slot < SEGMENTS; slot = slot + 1) begin : g_segment
      assign crc[slot*CRC_W +: CRC_W] = crcs[slot/SPAN*CRC_W +: CRC_W];
    end
  endgenerate

  assign {done, good} = {all_done[SEGMENTS-1:0], all_good[SEGMENTS-1:0]};
{%- if slots > count %}
  wire unused_slots = &{1'b0, all_done, all_good};
{%- endif %}
{%- for join in d.joins %}
{%- let (open, ended) = (join.from[0].clone(), join.from[1].clone()) %}
{%- if loop.first %}

  // ---- After each region: the open frame's sum, and whether any frame has ended ----

  // This is a parallel prefix network (Sklansky's). Each level doubles the number of regions that a
  // result covers. The end of a frame discards all shares that came before it.
{%- endif %}
{{ parts::declare(join.to[0]) }}
{{- parts::declare(join.to[1]) }}
  integer upper{{ join.span }};

  always @(posedge clk) begin
    { {{ join.to[1] }}, {{ join.to[0] }} } <= { {{ ended }}, {{ open }} };
{%- set at %}upper{{ join.span }}{% endset %}
{%- set lower %}{{ at }}{% if join.span > 1 %}/{{ join.span }}*{{ join.span }}{% endif %}-1{% endset %}
    for ({{ at }} = {{ join.span }}; {{ at }} < REGIONS; {{ at }} = {{ at }} + 1) if ({{ at }}{% if join.span > 1 %} / {{ join.span }}{% endif %} % 2 == 1) begin
      {{ join.to[1] }}[{{ at }}] <= {{ ended }}[{{ at }}] || {{ ended }}[{{ lower }}];
      {{ join.to[0] }}[{{ at }}*CRC_W +: CRC_W] <= {{ open }}[{{ at }}*CRC_W +: CRC_W] ^ ({{ open }}[({{ lower }})*CRC_W +: CRC_W] & {CRC_W{!{{ ended }}[{{ at }}]} });
    end
  end
{%- endfor %}

  // ---- The frame that was open at the beat's start brings its share from the beats before ----
{{ parts::delay(d.busy, "") }}
{{- parts::delay(d.tails, "") }}
  wire [(REGIONS+1)*CRC_W-1:0] open_before = { {{ d.open }}, {CRC_W{1'b0} } };
  wire [REGIONS:0] ended_before = { {{ d.ended }}, 1'b0};
  reg [CRC_W-1:0] carry_reg;
  reg [(REGIONS+1)*CRC_W-1:0] opened;  // The open frame's sum before each region, and after the last.
  integer border;

  always @* begin
    for (border = 0; border <= REGIONS; border = border + 1) begin
      opened[border*CRC_W +: CRC_W] = open_before[border*CRC_W +: CRC_W] ^ (carry_reg & {CRC_W{!ended_before[border]} });
    end
  end

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) carry_reg <= {CRC_W{1'b0} };
    else if ({{ d.busy.to }}) carry_reg <= move_on(opened[REGIONS*CRC_W +: CRC_W]);
  end
{% call parts::stage(d.sums, "") %}opened[0 +: REGIONS*CRC_W] ^ {{ d.tails.to }}{% endcall %}
{%- if shape.regions > 1 %}
{%- call parts::stage(d.aligned, "") %}align({{ d.sums }}){% endcall %}
{%- endif %}

  assign frame_sums = {{ d.aligned }};
{%- endblock %}
