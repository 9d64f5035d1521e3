  // ---- Error search: a burst is trapped when only the top B bits of the syndrome are set ----

  localparam B = {{ s.length }};  // The longest burst.
  localparam WINDOWS = {{ s.windows }};  // Starting positions tried each clock.
{%- include "rtl/decoder/ring.v" %}
{%- if !d.framing.single() %}
  always @(posedge clk) if (run) ring <= start ? syndrome : cycle(ring);
{%- endif %}

  wire [WINDOWS*S-1:0] aligned = align(ring);
{%- if let Some(inside) = s.inside %}
{%- if d.framing.single() %}
  wire [WINDOWS-1:0] allowed = {{ v::hex(s.windows, inside) }};  // Windows within the block.
{%- else %}
  // Only windows that lie within the block count.
  wire [WINDOWS-1:0] allowed = scan_open_end ? {{ v::hex(s.windows, inside) }} : {WINDOWS{scan_open} };
{%- endif %}
{%- endif %}
  reg [WINDOWS+B-2:0] burst;
  reg trapped;
  integer window;

  always @* begin
    burst = {(WINDOWS+B-1){1'b0} };
    trapped = 1'b0;
    for (window = 0; window < WINDOWS; window = window + 1) begin
      if ({% if s.inside.is_some() %}allowed[window] && {% endif %}aligned[window*S +: S-B] == {(S-B){1'b0} }) begin
        burst[window +: B] = burst[window +: B] | aligned[window*S+S-B +: B];
        trapped = 1'b1;
      end
    end
  end

  wire unused_burst = &{1'b0, burst};  // Some of it may lie outside the beat.
{%- if d.framing.single() %}
{{ parts::stage(d.clocked, "[LANES-1:0]", "found", "burst[B-1 +: LANES]") }}
{{- parts::delay(d.verdict_clocks(), 1, "explained", "trapped") }}
{%- else %}

  // What of a burst lies past this beat waits for the next ones.
  reg [LANES+B-2:0] pending_reg;
  reg seen_reg;
  wire [LANES+B-2:0] pending = pending_reg | burst[LANES+B-2:0];
  wire seen = seen_reg || trapped;

  always @(posedge clk) if (run) begin
    pending_reg <= start ? {(LANES+B-1){1'b0} } : pending << LANES;
    seen_reg <= seen && !start;
  end
{{ parts::stage(true, "[LANES-1:0]", "found", "pending[B-1 +: LANES]") }}
{{- parts::delay(d.verdict_clocks(), 1, "explained", "seen") }}
{%- endif %}
  wire [W-1:0] error = found;  // A wrong bit can only be off by 1.
