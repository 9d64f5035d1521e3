{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// An IEEE 802.3 clause 74 line has no marker, so this module finds the codewords by their parity.
// It tries one bit position at a time, starting with the first bit after a reset. It locks after
// {{ baser::TO_LOCK }} codewords in a row with correct parity, and loses lock after {{ baser::TO_LOSE }} in a row with wrong
// parity. Only codewords that arrive while it is locked are passed on.
//
// The result for a codeword is known only after the next codeword has begun. While hunting, the
// module therefore slips by one bit after every codeword, without waiting for the result. When a
// result is good, the module undoes the one slip too many.
//
//   s_axis --> shift --> descramble --+--> delay --> m_axis
//                ^                    +--> syndrome --+
//                +------------------------------------+
{%- endblock %}

{% block circuit %}
{%- let (w, bits, r) = (d.generator.width, d.shifter.count_bits, d.check_bits) %}
  localparam {{ v::range(bits) }} HIGHEST = {{ v::last(w) }};
{{ pieces::shifter("from_offset", d.shifter)? }}

  assign in_ready = run;

  localparam [3:0] CONFIRM = 4'b0000;  // Stay at this position, and count good codewords.
  localparam [3:0] HUNT = 4'b1000;  // Slip by one bit after each codeword.
  localparam [3:0] UNDO = 4'b0011;  // The latest slip was one too many.
  localparam [3:0] SKIP = 4'b0001;  // Ignore the result from the wrong position.
  localparam [3:0] LOCKED = 4'b0100;

  reg [3:0] lock_state_reg;
  wire hunting, undoing, skipping;
  assign {hunting, locked, undoing, skipping} = lock_state_reg;

  // ---- Align. A slip lowers the offset, and when that wraps round a beat is dropped ----

  reg {{ v::range(w) }} line_reg, previous_reg, aligned_reg;
  reg {{ v::range(bits) }} offset_reg;
  reg line_valid_reg, aligned_valid_reg, aligned_last_reg, drop_reg;
  reg starting_reg;  // The clock after a reset.
  wire take = run && line_valid_reg && !drop_reg;
  wire is_last;
{% call parts::counter(d.beat, "starting_reg || is_last", false) %}starting_reg || take{% endcall %}

  // Undoing a slip that wrapped the offset makes the current codeword one beat shorter.
  assign is_last = {{ d.beat.last() }} || ({{ d.beat.flag("before_last") }} && undoing && offset_reg == HIGHEST);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {starting_reg, line_valid_reg, aligned_valid_reg, drop_reg} <= 4'b1000;
      offset_reg <= {{ v::zero(bits) }};
    end else begin
      starting_reg <= 1'b0;
      if (run) {line_valid_reg, aligned_valid_reg} <= {in_valid, take};
      if (run && line_valid_reg) drop_reg <= take && is_last && hunting && offset_reg == {{ v::zero(bits) }};
      if (take && is_last && hunting) offset_reg <= offset_reg == {{ v::zero(bits) }} ? HIGHEST : offset_reg - 1'b1;
      if (take && is_last && undoing) offset_reg <= offset_reg == HIGHEST ? {{ v::zero(bits) }} : offset_reg + 1'b1;
    end
  end

  always @(posedge clk) if (run) begin
    if (in_valid) {previous_reg, line_reg} <= {line_reg, in_data};
    {aligned_last_reg, aligned_reg} <= {is_last, from_offset({previous_reg, line_reg}, offset_reg)};
  end

  // ---- Descramble, and divide by g(x) ----

  wire step = run && aligned_valid_reg;
{{- pieces::generator(c, d.generator, "step", "aligned_last_reg")? }}

  reg {{ v::range(w) }} word_reg;
  reg {{ v::range(r) }} remainder_reg, syndrome_reg;
  reg word_valid_reg, word_last_reg, summed_reg, judged_reg, is_codeword_reg;
  wire {{ v::range(r) }} remainder_next = divide(word_reg, remainder_reg);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {word_valid_reg, word_last_reg, summed_reg, judged_reg} <= 4'b0000;
    end else if (run) begin
      {word_valid_reg, word_last_reg} <= {aligned_valid_reg, aligned_valid_reg && aligned_last_reg};
      {summed_reg, judged_reg} <= {word_last_reg, summed_reg};
    end
  end

  always @(posedge clk) begin
    if (starting_reg || (run && word_last_reg)) remainder_reg <= {{ v::zero(r) }};
    else if (run && word_valid_reg) remainder_reg <= remainder_next;
  end

  always @(posedge clk) if (run) begin
    word_reg <= aligned_reg ^ sequence_bits;
    syndrome_reg <= remainder_next;
    is_codeword_reg <= ~|syndrome_reg;
  end

  // ---- Lock ----
{%- let run_bits = v::address_bits(baser::TO_LOSE) %}

  reg {{ v::range(run_bits) }} streak_reg;  // Good codewords in a row before lock, and bad ones in lock.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      lock_state_reg <= CONFIRM;
      streak_reg <= {{ v::zero(run_bits) }};
    end else if (take && is_last) begin
      lock_state_reg[1] <= 1'b0;  // UNDO becomes SKIP, and the other states stay.
    end else if (run && judged_reg) begin
      if (skipping) begin
        lock_state_reg <= CONFIRM;
      end else if (locked) begin
        streak_reg <= is_codeword_reg ? {{ v::zero(run_bits) }} : streak_reg + 1'b1;
        if (!is_codeword_reg && streak_reg == {{ v::dec(run_bits, v::last(baser::TO_LOSE)) }}) lock_state_reg <= HUNT;
      end else begin
        streak_reg <= is_codeword_reg && streak_reg != {{ v::dec(run_bits, v::last(baser::TO_LOCK)) }} ? streak_reg + 1'b1 : {{ v::zero(run_bits) }};
        if (!is_codeword_reg) lock_state_reg <= HUNT;
        else if (hunting) lock_state_reg <= UNDO;
        else lock_state_reg <= streak_reg == {{ v::dec(run_bits, v::last(baser::TO_LOCK)) }} ? LOCKED : CONFIRM;
      end
    end
  end

  // The beats are delayed until the result for the previous codeword is known.
{{- parts::delay(d.word) }}
{{- parts::delay(d.valid) }}

  assign out_valid = {{ d.valid.to }} && locked;
  assign out_last = judged_reg;
  assign out_data = {{ d.word.to }};
{%- endblock %}
