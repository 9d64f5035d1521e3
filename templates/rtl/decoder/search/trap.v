{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This stage finds one burst of errors in a codeword, one beat at a time. The word's syndrome comes
// in, which is its remainder by g(x) and depends only on the errors. out_found marks the wrong
// bits.
//
// If a burst starts at the word's leading bit, the syndrome's top bits are the burst itself and its
// other bits are zero. The burst is then "trapped". Cycling the syndrome has the same effect as
// rotating the word, so that another bit leads. The register cycles by one beat on each clock, and
// each window tests one position of the beat as the start of the burst.
//
//   in_syndromes --> syndrome --+--> windows --> zero below? --> merge --> out_found
//                       ^-------+
{%- endblock %}

{% block body %}
{%- let syndrome = &d.cycling.syndrome %}
{%- let below = d.below() %}
  localparam SYMBOLS = {{ d.lanes }};
  localparam BURST = {{ d.length }};  // The longest burst.
  localparam WINDOWS = {{ d.windows }};  // Starting positions tried each clock.
  localparam BELOW = {{ below }};  // Bits of the syndrome below a burst.
{{ parts::declare(syndrome) }}
{%- if d.cycling.ring.is_some() %}
  wire {{ syndrome.bits() }}syndrome_next = cycle({{ syndrome }});
{%- endif %}
{%- include "rtl/decoder/search/cycling.v" %}

  // ---- Find the windows that trap a burst ----

{% if d.sliding -%}
{{ "  " }}// While the syndrome's lowest bit is zero, cycling it backwards is a plain shift. So a window's
  // low bits are all zero exactly if the lowest bit is zero at BELOW positions in a row.
  localparam [WINDOWS+BELOW-2:0] RUN = { {(WINDOWS-1){1'b0} }, {BELOW{1'b1} } };
{%- if d.has_long_run() %}
  wire {{ d.source.from.bits() }}lowest = below_burst({{ syndrome }});
  wire [WINDOWS+BELOW-2:0] below = lowest[WINDOWS+BELOW-2:0];
{%- else %}
  wire [WINDOWS+BELOW-2:0] below = below_burst({{ syndrome }});
{%- endif %}
{%- else %}
  wire [WINDOWS*BELOW-1:0] below = below_burst({{ syndrome }});
{%- endif %}
  wire [WINDOWS-1:0] is_burst;
{%- let windows = v::each("tried", "WINDOWS", d.windows) %}

  genvar {{ windows.variables() }};
  generate
    {{ windows.begin("g_window") }}
      assign is_burst[tried] = {% if d.sliding %}~|(below & (RUN << tried)){% else %}below[tried*BELOW +: BELOW] == {BELOW{1'b0} }{% endif %};
    {{ windows.end() }}
  endgenerate
{% if let Some(inside) = d.inside %}
  // Only windows that lie within the block count.
  wire [WINDOWS-1:0] allowed = {% if m.has("scan_trap_any") %}{WINDOWS{scan_trap_all} } | ({{ v::hex(d.windows, inside) }} & {WINDOWS{scan_trap_any} }){% else %}{{ v::hex(d.windows, inside) }}{% endif %};
{%- endif %}
{%- call parts::stage(d.hits) %}is_burst{% if d.inside.is_some() %} & allowed{% endif %}{% endcall %}
{{- parts::delay(d.source) }}

  // ---- Move each trapped burst to its position in the beat ----
{% if d.sliding %}
  // All windows that cover a position compute its error with the same XOR, so they share it.
  wire [WINDOWS+BURST-2:0] covered;
  wire [WINDOWS+BURST-2:0] burst = in_burst({{ d.source.to }}) & covered;
{%- let positions = v::each("position", "WINDOWS + BURST - 1", d.positions()) %}

  genvar {{ positions.variables() }};
  generate
    {{ positions.begin("g_position") }}
      localparam [WINDOWS+BURST-2:0] COVERING = { {(WINDOWS-1){1'b0} }, {BURST{1'b1} } } << position;
      assign covered[position] = |({{ d.hits }} & COVERING[BURST-1 +: WINDOWS]);
    {{ positions.end() }}
  endgenerate
{%- else %}
  wire [WINDOWS*BURST-1:0] patterns = in_burst({{ d.source.to }});
  reg [WINDOWS+BURST-2:0] burst;
{%- let each_window = v::each("window", "WINDOWS", d.windows) %}
  integer {{ each_window.variables() }};

  always @* begin
    burst = {(WINDOWS+BURST-1){1'b0} };
    {{ each_window }} begin
      burst[window +: BURST] = burst[window +: BURST] | (patterns[window*BURST +: BURST] & {BURST{ {{ d.hits }}[window]} });
    end
  end
{%- endif %}

  wire unused_burst = &{1'b0, burst};  // Some bits of `burst` may lie outside the beat.
{%- if let Some(carried) = d.carried %}
{%- let may_wrap = m.has("scan_absent") %}

  // The low bits carry the part of a burst that reaches into later beats. The bit above them is set
  // once a burst has been trapped in this word.
  reg {{ carried.from.bits() }}carried_reg;
  wire {{ carried.from.bits() }}earlier = scan_first ? {{ v::zero(carried.from.width) }} : carried_reg;
  wire seen = earlier[BURST-1] || |{{ d.hits }};
  wire [SYMBOLS+BURST-2:0] pending = burst[SYMBOLS+BURST-2:0]{% if d.length > 1 %} | {earlier[BURST-2:0], {SYMBOLS{1'b0} } }{% endif %};
{%- if may_wrap %}

  // A burst that starts before the first bit wraps around from the end of the word. That is
  // possible only in a word of the full length.
  wire wrapped = earlier[BURST] || (scan_first && |burst[WINDOWS+BURST-2:WINDOWS] && |pending);
{%- endif %}
  wire {{ carried.from.bits() }}{{ carried.from }} = { {% if may_wrap %}wrapped, {% endif %}seen{% if d.length > 1 %}, pending[BURST-2:0]{% endif %} };
{{- parts::delay(carried) }}
  always @(posedge clk) if (run) carried_reg <= {{ carried.to }};
{%- call parts::stage(d.found) %}pending[BURST-1 +: SYMBOLS]{% endcall %}

  assign out_correctable = seen{% if may_wrap %} && !(wrapped && |scan_absent){% endif %};
{%- else %}
{%- call parts::stage(d.found) %}burst[BURST-1 +: SYMBOLS]{% endcall %}

  assign out_correctable = |{{ d.hits }};
{%- endif %}
  assign out_found = {{ d.found }};
{%- endblock %}
