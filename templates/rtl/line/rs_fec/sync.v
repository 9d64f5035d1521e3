{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Waits for two markers that are exactly one period apart. From the codeword after the second marker's, it passes the line on in aligned beats of {{ d.to }} bits.
//
//   HUNT --a marker--> CONFIRM --a marker where one is due--> SKIP --the codeword's end--> PASS
//
// A codeword's verdict comes back from after the decoder, at most LAG codewords later, where LAG is {{ d.lag }}. When a verdict says that the lock is lost, `locked` falls at once. But the search starts again only when exactly LAG more codewords have followed the one that was judged, so that pauses do not change which markers are found.
{%- endblock %}

{% block circuit %}
{%- let (offset, ahead, pending) = (d.offset_bits, d.ahead_bits(), v::count_bits(d.lag)) %}
  localparam [1:0] HUNT = 2'b00, CONFIRM = 2'b01, SKIP = 2'b10, PASS = 2'b11;

  wire take = in_valid && in_ready;
  reg [1:0] state_reg;
  wire is_aligned = state_reg[1];

  // ---- Confirm a marker ----

  reg has_hit_reg, is_at_due_reg;
  reg {{ v::range(offset) }} offset_reg, due_offset_reg;
  wire is_due, confirms, hunts;
{% call parts::counter(d.wait, "state_reg != CONFIRM || is_due", false) %}take{% endcall %}
  assign confirms = state_reg == CONFIRM && is_due && is_at_due_reg;
  assign hunts = state_reg == HUNT || state_reg == CONFIRM && is_due && !is_at_due_reg;

  always @(posedge clk) if (take) begin
    offset_reg <= in_user[{{ offset }}:1];
    is_at_due_reg <= in_user == {due_offset_reg, 1'b1};
  end
{% if d.rest > 0 %}
  // A period is {{ d.wait.length }} beats and {{ d.rest }} bits, so the next marker may come one beat later.
  reg is_late_reg, was_last_reg;
  wire is_late = offset_reg >= {{ v::dec(offset, d.first_late()) }};
  assign is_due = is_late_reg ? was_last_reg : {{ d.wait.last() }};

  always @(posedge clk) if (take) begin
    was_last_reg <= !hunts && {{ d.wait.last() }};
    if (hunts) {is_late_reg, due_offset_reg} <= {is_late, is_late ? offset_reg - {{ v::dec(offset, d.first_late()) }} : offset_reg + {{ v::dec(offset, d.rest) }} };
  end
{%- else %}
  assign is_due = {{ d.wait.last() }};
  always @(posedge clk) if (take && hunts) due_offset_reg <= offset_reg;
{%- endif %}

  // ---- Follow the codewords ----

  // ahead_reg says how far beyond the end of the next input beat an aligned beat ends. If it is negative, that input beat completes one.
  reg {{ v::range(ahead) }} ahead_reg;
  wire completes = ahead_reg[{{ v::last(ahead) }}];
  wire {{ v::range(ahead) }} change = !is_aligned ? {{ v::hex(ahead, d.change(*d.to, v::times(2, d.from))) }} : completes ? {{ v::hex(ahead, d.change(*d.to, *d.from)) }} : {{ v::hex(ahead, d.change(0, *d.from)) }};
  always @(posedge clk) if (take) ahead_reg <= (is_aligned ? ahead_reg : {{ v::widened("offset_reg", offset, ahead) }}) + change;

  // The search lags the line, so this count starts inside the codeword of the second marker.
{%- call parts::counter(d.beat, "!is_aligned") %}take && (completes || !is_aligned){% endcall %}
  wire ends_codeword = take && is_aligned && completes && {{ d.beat.flag("end") }};
  wire has_passed = ends_codeword && state_reg == PASS;

  reg {{ v::range(pending) }} pending_reg;  // The codewords that have been passed on and not judged.
  reg locked_reg;
  wire stops = has_passed && !locked_reg && pending_reg == {{ v::dec(pending, v::last(d.lag)) }};
{%- if m.sides().backpressure %}
  // A verdict is late only if the sink has stalled the decoder.
  assign in_ready = run && !(state_reg == PASS && {{ d.beat.flag("end") }} && pending_reg == {{ v::dec(pending, d.lag) }});
{%- else %}
  assign in_ready = run;
{%- endif %}
  assign locked = locked_reg;
  reg [2:0] valid_reg;  // One bit for each stage of the shifter.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {state_reg, has_hit_reg, locked_reg, valid_reg, pending_reg} <= {HUNT, 5'd0, {{ v::zero(pending) }} };
    end else begin
      if (take) has_hit_reg <= in_user[0];
      if (take && hunts) state_reg <= has_hit_reg ? CONFIRM : HUNT;
      if (take && confirms) state_reg <= SKIP;
      if (ends_codeword) state_reg <= stops ? HUNT : PASS;
      locked_reg <= take && confirms || locked_reg && !outcome_lost;
      if (!is_aligned) pending_reg <= {{ v::zero(pending) }};
      else if (has_passed != outcome_valid) pending_reg <= has_passed ? pending_reg + 1'b1 : pending_reg - 1'b1;
      if (run) valid_reg <= {valid_reg[1:0], take && state_reg == PASS && completes};
    end
  end

  // ---- Shift ----

  reg {{ v::range(d.window()) }} window_reg;  // The latest beat is on top.
  reg {{ v::range(offset) }} shift_reg;
  reg [1:0] fine_shift_reg;
  reg {{ v::range(d.coarse.outputs) }} coarse_reg;
  reg {{ v::range(d.to) }} data_reg;
{{ pieces::shifter("by_nibbles", d.coarse)? }}

  always @(posedge clk) if (take) window_reg <= {in_data, window_reg{{ v::above(d.window(), d.from) }} };

  always @(posedge clk) if (run) begin
    shift_reg <= ahead_reg{{ v::range(offset) }} + {{ v::dec(offset, d.from % v::values(offset)) }};
    {coarse_reg, fine_shift_reg} <= {by_nibbles({{ v::widened("window_reg", d.window(), d.coarse.inputs) }}, shift_reg{{ v::above(offset, 2) }}), shift_reg[1:0]};
    data_reg <= coarse_reg[{{ v::widened("fine_shift_reg", 2, v::address_bits(d.coarse.outputs)) }} +: {{ d.to }}];
  end

  assign out_valid = valid_reg[2];
  assign out_data = data_reg;
{%- endblock %}
