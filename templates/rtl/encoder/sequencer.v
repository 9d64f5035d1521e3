{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Passes each message on to the divider, and marks which symbols are message. After the
// message's last lane, the input waits while this module makes the beats that the divider fills
// with parity. All counts are in lanes.
{%- endblock %}

{% block body %}
{%- let bits = d.tail.signal.width %}
  localparam LANES = {{ d.units }};
  localparam LEFT_W = {{ bits }};
  localparam [LEFT_W-1:0] BEAT = {{ v::dec(bits, d.units) }};
{{ parts::kept_count(d.units, bits) }}
{%- let symbols_of = v::spread("symbols_of", d.units, d.unit) %}
{{- symbols_of }}

  reg sending_reg;  // The message has ended, and more parity is to come.
  reg [LEFT_W-1:0] left_reg;  // The lanes of parity that are still to come.
  wire step = in_valid || sending_reg;

  assign in_ready = run && !sending_reg;
{{- parts::by_mode(d.tail, "in_mode") }}
{%- if let Some(limit) = d.limit %}
{%- let seen = v::n(limit.cycle.width) %}

  // ---- Where the message ends: with the frame, or at its full length ----
{{ parts::by_mode(limit.nearly_full, "in_mode") }}
{{- parts::by_mode(limit.one_beat, "in_mode") }}
  reg {{ v::range(seen) }} seen_reg;  // Counts{% if !limit.cycle.is_binary() %}, as an LFSR,{% endif %} the message's beats before this one.
  reg first_reg, full_reg;
  wire is_full = full_reg || one_beat;
  wire ends = in_last || is_full;
  wire is_empty = first_reg && !in_keep[LANES-1];  // An empty message gets no parity.
{%- if let Some(in_last) = d.in_last %}
{{- parts::by_mode(in_last, "in_mode") }}

  assign in_want = is_full ? last_units : {{ v::dec(in_last.signal.width, d.units) }};
{%- endif %}
  wire take = in_valid && in_ready;
  wire {{ v::range(seen) }} seen_next = {{ v::stepped("seen_reg", limit.cycle) }};
{% call parts::restarting("{first_reg, full_reg, seen_reg}", "ends", "{1'b0, seen_reg == nearly_full, seen_next}", "take") %}{2'b10, {{ v::hex(seen, limit.cycle.first()) }} }{% endcall %}
{%- else %}
  wire ends = in_last;
  wire is_empty = 1'b0;
{%- endif %}

  // ---- Once the message has ended: the lanes that remain to be sent, from this beat on ----

  wire [LEFT_W-1:0] count = kept_count(in_keep);
  wire [LEFT_W-1:0] left = sending_reg ? left_reg : is_empty ? {LEFT_W{1'b0} } : count + tail;
  wire message_done = sending_reg || ends;
  wire block_last = message_done && left <= BEAT;

  reg valid_reg, frame_last_reg, block_last_reg;
  reg [LANES-1:0] message_reg, keep_reg;
  reg {{ v::range(m.width("in_data")) }} data_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {valid_reg, sending_reg} <= 2'b00;
    end else if (run) begin
      valid_reg <= step;
      if (step) sending_reg <= message_done && !block_last;
    end
  end

  always @(posedge clk) if (run) begin
    left_reg <= left - BEAT;
    data_reg <= in_data;
    message_reg <= sending_reg ? {LANES{1'b0} } : in_keep;
    keep_reg <= block_last ? ~({LANES{1'b1} } >> left{{ v::range(v::count_bits(d.units)) }}) : {LANES{1'b1} };
    block_last_reg <= block_last;
    if (!sending_reg) frame_last_reg <= in_last;
  end

  assign out_valid = valid_reg;
  assign out_data = data_reg;
  assign out_keep = keep_reg;
  assign out_message = {{ symbols_of.of("message_reg") }};
  assign out_last = block_last_reg && frame_last_reg;
{%- if m.has("out_block_last") %}
  assign out_block_last = block_last_reg;
{%- endif %}
{%- for name in ["mode", "id"] %}
{%- if let Some(port) = m.output(name) %}

  reg {{ v::range(port.width) }} {{ name }}_reg;
  always @(posedge clk) if (in_ready) {{ name }}_reg <= in_{{ name }};
  assign out_{{ name }} = {{ name }}_reg;
{%- endif %}
{%- endfor %}
{%- if let Some(choice) = d.mode_choice %}

  // ---- For --parity-xor: bit i of ending_reg is set if the message ends after i lanes ----
{{ parts::by_mode(choice, "mode_reg") }}
  reg [LANES:0] ending_reg;
  always @(posedge clk) if (run) ending_reg <= { {LANES{1'b0} }, !sending_reg && ends && !is_empty} << count;
  assign out_ends = {{ parts::ends_by_mode(choice, "ending_reg", d.units) }};
{%- endif %}
{%- if d.slots > 1 %}
{%- let stale = v::address_bits(d.slots) %}

  // ---- A block leaves the dividers empty, but a reset cannot clear their delay lines ----

  reg {{ v::range(stale) }} stale_reg;  // The codewords that have had no beat since the reset, minus one.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) stale_reg <= {{ v::dec(stale, v::last(d.slots)) }};
    else if (run && valid_reg && out_stale) stale_reg <= stale_reg - 1'b1;
  end

  assign out_stale = stale_reg != {{ v::zero(stale) }};
{%- endif %}
{%- endblock %}
