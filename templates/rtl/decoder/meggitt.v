  // ---- Error search: the syndrome is cycled past a table of patterns ----

  // The errors in the leading beat of the correctable pattern that has this syndrome.
{%- if s.words.is_empty() %}
  function [LANES-1:0] lookup;
    input [S-1:0] key;
    case (key)
{%- for entry in s.table %}
      {% for key in entry.1 %}{{ v::hex(d.syndrome_bits(), key) }}{% if !loop.last %}, {% endif %}{% endfor %}: lookup = {{ v::hex(d.framing.lanes, entry.0) }};
{%- endfor %}
      default: lookup = {LANES{1'b0} };
    endcase
  endfunction
{%- else %}
  (* ram_style = "block" *) reg [15:0] patterns [0:{{ s.words.len() - 1 }}];

  initial begin
{%- for row in v::rows(s.words) %}
     {% for word in row %} patterns[{{ word.0 }}] = {{ v::hex(16, word.1) }};{% endfor %}
{%- endfor %}
  end
{%- endif %}
{%- include "rtl/decoder/ring.v" %}
{%- if s.feedback %}

  // Found errors leave the syndrome, so a word that is explained leaves none.
  wire [LANES-1:0] hit = lookup(ring);
  wire [S-1:0] ring_next = cycle(ring, {{ v::masked("hit", "scan_last", d.framing, d.padding, 1) }});
  always @(posedge clk) if (run) ring <= start ? syndrome : ring_next;
{{ parts::stage(true, "[LANES-1:0]", "found", "hit") }}
{{- parts::stage(true, "[S-1:0]", "rest", "ring_next") }}
{{- parts::delay(d.stages, 1, "explained", "rest == {S{1'b0}}") }}
{%- else %}
{%- if !d.framing.single() %}
  always @(posedge clk) if (run) ring <= start ? syndrome : cycle(ring);
{%- endif %}
{%- if s.words.is_empty() %}
{{ parts::stage(d.clocked, "[LANES-1:0]", "found", "lookup(ring)") }}
{%- else %}
{{ parts::stage(true, "[15:0]", "row", "patterns[ring[S-1:4]]") }}
{{- parts::stage(true, "[3:0]", "column", "ring[3:0]") }}
{{- parts::stage(true, "[LANES-1:0]", "found", "row[column]") }}
{%- endif %}
{%- if s.perfect %}

  wire explained = 1'b1;  // The code is perfect: every word is within reach.
{%- else %}

  // One match shows that the whole pattern is a correctable one.
{{- parts::delay(d.verdict_clocks(), 1, "clean", "ring == {S{1'b0}}") }}
  wire explained = clean || count != {C{1'b0} };
{%- endif %}
{%- endif %}
  wire [W-1:0] error = found;  // A wrong bit can only be off by 1.
