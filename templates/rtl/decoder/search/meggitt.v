{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// The syndrome is cycled a beat each clock, past a table of the correctable patterns that have an
// error in the leading beat. One match shows that the whole pattern is a correctable one.
//
//   in_syndromes --> syndrome --+--> table --> out_found
//                       ^-------+
{%- endblock %}

{% block body %}
{%- let syndrome = &d.cycling.syndrome %}
  localparam LANES = {{ d.lanes }};
  localparam SYNDROME_W = {{ syndrome.width }};
{{ parts::declare(syndrome) }}
{%- if d.words.is_empty() %}

  // The errors in the leading beat of the correctable pattern that has this syndrome.
  function [LANES-1:0] lookup;
    input [SYNDROME_W-1:0] key;
    case (key)
{%- for (errors, keys) in d.table %}
      {% for key in keys %}{{ v::hex(syndrome.width, key) }}{% if !loop.last %}, {% endif %}{% endfor %}: lookup = {{ v::hex(d.lanes, errors) }};
{%- endfor %}
      default: lookup = {LANES{1'b0} };
    endcase
  endfunction

  wire [LANES-1:0] errors = lookup({{ syndrome }});
{%- else %}

  // A bit for each syndrome, set if its pattern has an error in the leading position.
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
  wire [LANES-1:0] errors = {{ d.row.to }}[{{ d.column.to }}];
{%- endif %}
{%- if d.feedback %}

  // Found errors leave the syndrome, so a correctable word leaves none.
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
