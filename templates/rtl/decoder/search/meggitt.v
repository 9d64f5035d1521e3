{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// This stage finds the wrong bits of a codeword, one beat at a time. The word's syndrome comes in,
// which is its remainder by g(x) and depends only on the errors. out_found marks the wrong bits.
//
{%- if d.cycling.ring.is_some() %}
// A table lists the syndromes of the correctable error patterns that have an error in the leading
// beat. On each clock the syndrome is cycled: it becomes the syndrome of the word rotated by one
// beat, so that the next beat leads. One match shows that the whole error pattern is correctable.
{%- else %}
// The word is a single beat, so a table gives the whole error pattern for each correctable
// syndrome.
{%- endif %}
//
//   in_syndromes --> syndrome --+--> table --> out_found
//                       ^-------+
{%- endblock %}

{% block body %}
{%- let syndrome = &d.cycling.syndrome %}
  localparam SYMBOLS = {{ d.lanes }};
  localparam SYNDROME_W = {{ syndrome.width }};
{{ parts::declare(syndrome) }}
{%- if d.words.is_empty() %}

  // Given a syndrome, returns the wrong bits of the leading beat.
  function [SYMBOLS-1:0] lookup;
    input [SYNDROME_W-1:0] key;
    case (key)
{%- for (errors, keys) in d.table %}
      {% for key in keys %}{{ v::hex(syndrome.width, key) }}{% if !loop.last %}, {% endif %}{% endfor %}: lookup = {{ v::hex(d.lanes, errors) }};
{%- endfor %}
      default: lookup = {SYMBOLS{1'b0} };
    endcase
  endfunction

  wire [SYMBOLS-1:0] errors = lookup({{ syndrome }});
{%- else %}

  // The table is a ROM with a bit for each syndrome, which is set if the leading bit is wrong.
  {{ parts::rom_attributes() }} reg [15:0] row_reg;

  always @(posedge clk) if (run) begin
    {{ parts::rom_attributes() }} case ({{ syndrome }}[SYNDROME_W-1:4])
{%- for row in v::rows(d.words, 3) %}
     {% for (index, word) in row %} {{ v::hex(v::address_bits(d.words.len()), index) }}: row_reg <= {{ v::hex(16, word) }};{% endfor %}
{%- endfor %}
    endcase
  end

  wire [3:0] low_bits = {{ syndrome }}[3:0];
{{- parts::delay(d.row) }}
{{- parts::delay(d.column) }}
  wire [SYMBOLS-1:0] errors = {{ d.row.to }}[{{ d.column.to }}];
{%- endif %}
{%- if d.feedback %}

  // Each error that is found is removed from the syndrome, so a correctable word ends with zero.
  wire [SYNDROME_W-1:0] syndrome_next = cycle({{ syndrome }}, errors{% if m.has("scan_coded") %} & scan_coded{% endif %});
  reg [SYNDROME_W-1:0] rest_reg;
  always @(posedge clk) if (run) rest_reg <= syndrome_next;
  assign out_correctable = rest_reg == {SYNDROME_W{1'b0} };
{%- else if d.cycling.ring.is_some() %}
  wire [SYNDROME_W-1:0] syndrome_next = cycle({{ syndrome }});
{%- endif %}
{% include "rtl/decoder/search/cycling.v" %}
{%- call parts::stage(d.found) %}errors{% endcall %}

  assign out_found = {{ d.found }};
{%- if m.has("out_clean") %}
  assign out_clean = ~|{{ syndrome }};
{%- endif %}
{%- endblock %}
