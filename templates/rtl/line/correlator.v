{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The marker is the fixed bit pattern before each frame. A place is a bit of the beat at which a
// marker could end. For every place, the correlator counts the bits that differ from the marker. A
// count of up to {{ d.marker.errors }} means a marker, and {{ d.least_inverted(d.totals[0]) }} or more means an inverted marker. A marker with no
// wrong bit is called exact.
//
// The bits are counted in groups of six, and then the bits of equal weight in those counts are
// counted in turn. All places are worked on at once, so the counts are stored as planes. Plane i
// holds bit i of every place's count, and the highest plane is on top.
//
//   in --> line --> count groups --> count their bits --> add and compare --> first --> out
{%- endblock %}

{% block body %}
{%- let (w, total_bits) = (d.width, d.total_bits()) %}
  localparam DATA_W = {{ w }};
  localparam MARKER_W = {{ d.marker.length }};
  localparam TOTAL_W = {{ total_bits }};  // Planes in a count of a marker's wrong bits.
  localparam [DATA_W-1:0] NONE = {{ v::zero(w) }};

  // Both of these functions count the ones among six bits, with three full adders and a half adder.
  // They do so for every place of several planes at once. Each plane gives a count of three planes.
{{- pieces::count_six("count_bits", d.groups.len())? }}
{{- pieces::count_six("count_counts", 3)? }}

  // Adds a three-plane count, multiplied by 2^power, to a total. Each step of the loop takes the
  // carries one plane further.
  function [TOTAL_W*DATA_W-1:0] add;
    input [TOTAL_W*DATA_W-1:0] sum;
    input [3*DATA_W-1:0] count;
    input integer power;
    reg [TOTAL_W*DATA_W-1:0] term, carries;
    integer plane;
    begin
      term = { {{ v::zero(d.above_count()) }}, count} << power * DATA_W;
      carries = {TOTAL_W{NONE} };
      for (plane = power + 1; plane < TOTAL_W; plane = plane + 1) carries = ((sum & term) | (carries & (sum | term))) << DATA_W;
      add = sum ^ term ^ carries;
    end
  endfunction

  function [DATA_W-1:0] is_below;
    input [TOTAL_W*DATA_W-1:0] sum;
    input [TOTAL_W-1:0] limit;
    integer plane;
    begin
      is_below = NONE;
      for (plane = 0; plane < TOTAL_W; plane = plane + 1) is_below = limit[plane] ? is_below | ~sum[plane*DATA_W +: DATA_W] : is_below & ~sum[plane*DATA_W +: DATA_W];
    end
  endfunction

  reg [MARKER_W+DATA_W-2:0] line_reg;  // The line's latest bits, the newest lowest.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) line_reg <= {(MARKER_W+DATA_W-1){1'b0} };
    else if (run && in_valid) line_reg <= {line_reg[MARKER_W-2:0], in_data};
  end

  wire {{ v::range(w) }} newest = line_reg[DATA_W-1:0];
{%- if d.constant.is_some() %}
{%- let places = v::each("place", "DATA_W", w) %}
  wire [MARKER_W+DATA_W-3:0] repeats = line_reg[MARKER_W+DATA_W-2:1] ~^ line_reg[MARKER_W+DATA_W-3:0];
  wire {{ v::range(w) }} is_constant;
{%- call parts::generate(places, "g_place") %}
  assign is_constant{{ places.bit() }} = &repeats{% if d.width > 1 %}[place +: MARKER_W-1]{% endif %};
{%- endcall %}
{%- endif %}

  // ---- Count the bits that differ from {{ v::hex(d.marker.length, d.marker.pattern) }} ----

  reg [3*DATA_W-1:0] {% for group in d.groups %}group{{ loop.index0 }}_reg{% if !loop.last %}, {% endif %}{% endfor %};

  // The first argument has the first bit of each group, and so on.
  always @(posedge clk) if (run) begin
    { {% for group in (0..d.groups.len()).rev() %}group{{ group }}_reg{% if !loop.last %}, {% endif %}{% endfor %} } <= count_bits(
{%- for bits in d.arguments() %}
      { {% for bit in bits %}{% if let Some(bit) = bit %}{% if d.marker.pattern.bit(v::n(bit)) %}~{% endif %}line_reg[{{ bit }} +: DATA_W]{% else %}NONE{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} }{% if loop.last %});{% else %},{% endif %}
{%- endfor %}
  end
{%- for total in d.totals %}
{{ pieces::marker_total(d, total)? }}
{%- endfor %}

  reg {{ v::range(w) }} found_reg, inverted_reg, looks_exact_reg;
{%- if let Some(idle) = d.idle %}

  always @(posedge clk) if (run) begin
    {found_reg, inverted_reg} <= {is_found | idle_is_found, is_inverted | idle_is_inverted};
    looks_exact_reg <= (idle_is_found & idle_looks_exact) | (~idle_is_found & looks_exact);
  end
{{ parts::delay(idle) }}
  assign out_idle = {{ idle.to }};
{%- else %}
  always @(posedge clk) if (run) {found_reg, inverted_reg, looks_exact_reg} <= {is_found, is_inverted, looks_exact};
{%- endif %}
  wire {{ v::range(w) }} exact = found_reg & looks_exact_reg;

{{ pieces::choice(d)? }}
{{ parts::delay(d.valid) }}
{{- parts::delay(d.data) }}
{%- if let Some(constant) = d.constant %}
{{- parts::delay(constant) }}
  assign out_constant = {{ constant.to }};
{%- endif %}

  assign out_valid = {{ d.valid.to }};
  assign out_data = {{ d.data.to }};
{%- endblock %}
