{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A state's decision is the bit that left the encoder's register on the best path into that state. So
// shifting the decision into the state gives the state before, and repeating that gives the message
// backwards. All paths agree once they are far enough back, so a trace may start in any state.
//
// Every {{ d.depth }} steps, a trace starts from the zero state, and goes back two steps for each new step. It passes
// over the latest {{ d.depth }} steps, and keeps the bits of the {{ d.depth }} steps before those. A small RAM puts those bits
// back in order. Everything here moves only when a step arrives.
//
//   oldest --> | being output | kept by the trace | passed over | arriving | --> newest
{%- endblock %}

{% block body %}
{%- let (memory, w, word) = (d.memory, d.step_bits, d.word_bits()) %}
{%- let (index, pairs) = (v::address_bits(word), d.order.address_bits()) %}
  wire step = run && in_valid;
{% call parts::counter(d.phase) %}step{% endcall %}

  // Bit i of starting_reg is high i steps into each block of {{ d.depth }} steps.
  reg [3:0] starting_reg;
  reg keeping_reg, filled_reg;
  reg {{ v::range(w) }} newest_reg, oldest_reg;  // The numbers of the arriving step, and of the next step to output.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {starting_reg, keeping_reg, filled_reg} <= 6'b000000;
      newest_reg <= {{ v::dec(w, 0) }};
      oldest_reg <= {{ v::dec(w, d.oldest_at_reset()) }};
    end else if (step) begin
      starting_reg <= {starting_reg[2:0], {{ d.phase.last() }} };
      keeping_reg <= {{ d.phase.flag("half") }} || keeping_reg && !starting_reg[3];
      filled_reg <= filled_reg || oldest_reg == {{ v::dec(w, d.first) }};
      newest_reg <= newest_reg + 1'b1;
      oldest_reg <= oldest_reg + 1'b1;
    end
  end

  // ---- Store the decisions, and read those of two steps at a time ----

  reg {{ v::range(memory) }} state_reg;  // The trace's state after the later of the two steps.
  reg {{ v::range(v::last(w)) }} pair_reg;  // The pair of steps that is being read.
  reg {{ v::range(word) }} previous_reg, later_read_reg, earlier_read_reg, later_reg, earlier_reg;
{%- if d.is_folded %}
  reg {{ v::range(w) }} written_reg;

  // One RAM has the even steps, and one has the odd steps. A word has the decisions of half of the
  // states, so each step's upper half is written one step later than its lower half.
{{- parts::array(d.store, "even_steps") }}
{{- parts::array(d.store, "odd_steps") }}

  // The top bit of a state says which half is needed. That bit is in state_reg already, lower down.
  wire [1:0] halves = |starting_reg[2:1] ? 2'b00 : state_reg[{{ d.lookahead() }} +: 2];

  always @(posedge clk) if (step) begin
    even_steps[newest_reg] <= newest_reg[0] ? previous_reg : in_decisions{{ v::range(word) }};
    earlier_read_reg <= even_steps[{pair_reg, halves[0]}];
  end

  always @(posedge clk) if (step) begin
    odd_steps[written_reg] <= newest_reg[0] ? in_decisions{{ v::range(word) }} : previous_reg;
    later_read_reg <= odd_steps[{pair_reg, halves[1]}];
  end

  always @(posedge clk) if (step) begin
    previous_reg <= in_decisions{{ v::above(v::times(2, word), word) }};
    written_reg <= newest_reg;
    pair_reg <= starting_reg[0] ? written_reg{{ v::above(w, 1) }} : pair_reg - 1'b1;
  end
{%- else %}
  reg {{ v::range(v::last(w)) }} written_reg;
{{- parts::array(d.store, "steps") }}

  always @(posedge clk) begin
    if (step && newest_reg[0]) steps[newest_reg{{ v::above(w, 1) }}] <= {in_decisions, previous_reg};
    if (step) {later_read_reg, earlier_read_reg} <= steps[pair_reg];
  end

  always @(posedge clk) if (step) begin
    previous_reg <= in_decisions;
    written_reg <= newest_reg{{ v::above(w, 1) }};
    pair_reg <= starting_reg[0] ? written_reg : pair_reg - 1'b1;
  end
{%- endif %}

  // ---- Go back two steps ----

  wire later_bit = later_reg[state_reg{{ v::range(index) }}];
  wire [1:0] candidates = earlier_reg[{state_reg{{ v::range(v::last(index)) }}, 1'b0} +: 2];
  wire [1:0] traced = {later_bit, candidates[later_bit]};
  reg [1:0] traced_reg;
  reg {{ v::range(pairs) }} pair_1_reg, pair_2_reg, pair_3_reg;
{%- if d.is_folded %}
  wire unused_state = state_reg[{{ v::last(memory) }}];
{%- endif %}

  always @(posedge clk) if (step) begin
    {later_reg, earlier_reg} <= {later_read_reg, earlier_read_reg};
    state_reg <= starting_reg[2] ? {{ v::zero(memory) }} : {{ v::shifted_in("state_reg", memory, "traced", 2) }};
    traced_reg <= traced;
    {pair_1_reg, pair_2_reg, pair_3_reg} <= {pair_reg{{ v::range(pairs) }}, pair_1_reg, pair_2_reg};
  end

  // ---- Put the bits back in order ----
{{ parts::array(d.order, "message") }}
  reg [1:0] message_reg;
  reg valid_reg, bit_reg;

  always @(posedge clk) begin
    if (step && keeping_reg) message[pair_3_reg] <= traced_reg;
    if (step) message_reg <= message[oldest_reg[{{ pairs }}:1]];
  end

  always @(posedge clk) if (step) bit_reg <= message_reg[!oldest_reg[0]];

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) valid_reg <= 1'b0;
    else if (run) valid_reg <= in_valid && filled_reg;
  end

  assign out_valid = valid_reg;
  assign out_bit = bit_reg;
{%- if let Some(notes) = d.notes %}

  // Each step's note waits here until the step's bit is output.
{{- parts::array(notes, "notes") }}
  reg {{ v::range(notes.width) }} note_read_reg, note_reg;

  always @(posedge clk) if (step) begin
    notes[newest_reg] <= in_note;
    note_read_reg <= notes[oldest_reg];
  end

  always @(posedge clk) if (step) note_reg <= note_read_reg;
  assign out_note = note_reg;
{%- endif %}
{%- endblock %}
