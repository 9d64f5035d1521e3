  // ---- Correction and count ----

  wire fix_valid = valid[{{ d.stages }}];
  wire fix_last = flags[2];
{%- if !d.framing.single() %}
  reg fix_first;
{{ parts::state(c, 1, "fix_first", 1, "run && fix_valid", "fix_last") }}
{%- endif %}
{%- if d.corrects() %}

{% include "rtl/decoder/ones.v" %}

{%- if d.padding > 0 %}
{%- if d.wide && !d.framing.single() %}
{{ parts::delay(d.search_stages, 1, "found_last", "scan_last") }}
{%- else %}

  wire found_last = {% if d.wide %}1'b1{% else %}fix_last{% endif %};
{%- endif %}
  wire [LANES-1:0] counted = {{ v::masked("found", "found_last", d.framing, d.padding, 1) }};
{%- endif %}
{{- parts::stage(d.wide, "[C-1:0]", "hits", "ones(" ~ (d.counted()) ~ ")") }}
{%- if d.wide %}
{{- parts::stage(true, "[W-1:0]", "late_error", "error") }}
{%- endif %}
  wire [W-1:0] fixed = received ^ {% if d.wide %}late_error{% else %}error{% endif %};
  always @(posedge clk) if (run) count <= {% if !d.framing.single() %}(fix_first ? {C{1'b0} } : count) + {% endif %}hits;
{%- if d.erasures %}

  // An erased symbol that was right is a root, but no change.
  reg [LANES-1:0] altered;
  reg [C-1:0] changes;
  integer symbol;

  always @* begin
    for (symbol = 0; symbol < LANES; symbol = symbol + 1) altered[symbol] = {{ d.counted() }}[symbol] && |error[symbol*M +: M];
  end
{{ parts::stage(d.wide, "[C-1:0]", "alterations", "ones(altered)") }}
  always @(posedge clk) if (run) changes <= {% if !d.framing.single() %}(fix_first ? {C{1'b0} } : changes) + {% endif %}alterations;
{%- endif %}
{%- else %}

  wire [W-1:0] fixed = received;
  wire [C-1:0] changes = {C{1'b0} };
  wire explained = 1'b1;
{%- endif %}
{%- if let Some(sum) = d.recheck %}

  // The checks that the search does not vouch for are made on the corrected word.
{%- if d.framing.single() %}
{{- parts::stage(true, v::range(sum.bits), "leftover", "reaccumulate(fixed)") }}
{%- else %}
{{- parts::stage(true, v::range(sum.bits), "leftover", "reaccumulate(fix_first ? " ~ (v::hex(sum.bits, sum.start)) ~ " : leftover, " ~ (v::masked("fixed", "fix_last", d.framing, d.padding, d.framing.m)) ~ ")", "run && fix_valid") }}
{%- endif %}
{%- endif %}
{%- if d.extend && d.framing.single() %}
{{ parts::stage(true, "", "odd", "^received") }}
{%- else if d.extend %}
{{ parts::stage(true, "", "odd", "(odd && !fix_first) ^ (^received)", "run && fix_valid") }}
{%- endif %}
{%- if d.divider == 0 %}
{{ parts::stage(true, "[K-1:0]", "message", "fixed[W-1 -: K]") }}
{%- if d.framing.word %}
  wire unused_parity = &{1'b0, fixed};
{%- endif %}
{%- else if d.framing.single() %}
{{ parts::stage(true, "[K-1:0]", "message", "divide(fixed)") }}
{%- else %}

  // The message is the corrected word divided by g(x).
  reg [K-1:0] message;
  reg {{ v::range(d.divider) }} remainder_reg;
  always @(posedge clk) if (run && fix_valid) {message, remainder_reg} <= divide(fix_first ? {{ v::zero(d.divider) }} : remainder_reg, fixed);
{%- endif %}

  // ---- Verdict: the last message beat waits here until the parity has been scanned too ----

  reg end_last, end_message, end_tail;
  always @(posedge clk) if (run) {end_last, end_message, end_tail} <= flags;
{%- include "rtl/decoder/verdict.v" %}

  reg valid_out_reg, last_out_reg;
  reg [K-1:0] data_out_reg;
  reg [C:0] user_out_reg;
{{ parts::state(c, 1, "valid_out_reg", 0, "run", "valid[" ~ (d.stages + 1) ~ "] && (end_last || end_message && !end_tail)") }}

  always @(posedge clk) if (run) begin
    if (end_message) data_out_reg <= {% if d.framing.word %}message{% else %}{{ v::masked("message", "end_tail", d.framing, d.framing.message_padding(), d.framing.m) }}{% endif %};
    last_out_reg <= end_last;
    user_out_reg <= end_last ? { {{ d.total() }}, failed} : {(C+1){1'b0} };
  end

  assign {out_valid, out_last} = {valid_out_reg, last_out_reg};
  assign {out_user, out_data} = {user_out_reg, data_out_reg};
