{% extends "rtl/stream/shell.v" %}
{% block about %}
// Each input beat has the received values of one step of the encoder. The decoder finds the message
// whose coded bits are nearest to those values, and outputs one bit of it for each step.
//
//   s_axis --> intake --> trellis --> traceback --> m_axis
//
// For each of the encoder's {{ d.code.states() }} states, the trellis keeps the cost of the best path to that state, and
// decides which of two ways into the state was better. The traceback stores those decisions, and
// follows them backwards to read off the message.
//
{%- if m.has("s_axis_tlast") %}
// A frame must end with the {{ d.code.memory() }} steps that empty the encoder's register, which give no output. Frames
// may follow each other with no gap. If no frame follows within {{ PATIENCE }} clocks, the decoder pushes the last
// one out by itself. A new frame may then have to wait for up to {{ d.code.traceback }} steps.
{%- else %}
// The decoder moves only when it gets input, and holds back its latest {{ d.held }} bits. To get those out at
// the end of a stream, send that many more beats.
{%- endif %}
{%- endblock %}

{% block circuit %}
{%- let n = d.code.outputs() %}
{%- set clocking %}.clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run){% endset %}
  wire step_valid, step_ready, step_is_data;
  wire {{ v::range(n) }} step_signs;
  wire {{ v::range(d.sizes_bits()) }} step_sizes;
  wire decided_valid, traced_valid, traced_bit;
  wire {{ v::range(d.code.states()) }} decisions;
{%- if d.note_bits > 0 %}

  // A step's note has what the later stages must know of it. The note travels beside the step.
  wire {{ v::range(d.note_bits) }} step_note, decided_note, traced_note;
{%- endif %}

  {{ c.name }}_{{ m.role }}_intake u_intake (
    {{ clocking }}, .in_valid(in_valid), .in_ready(in_ready), .in_data(in_data),{% if m.has("s_axis_tlast") %} .in_last(in_last),{% endif %}
    .out_valid(step_valid), .out_ready(step_ready), .out_signs(step_signs), .out_sizes(step_sizes), .out_is_data(step_is_data){% if d.note_bits > 0 %}, .out_note(step_note){% endif %}
  );

  {{ c.name }}_{{ m.role }}_trellis u_trellis (
    {{ clocking }}, .in_valid(step_valid), .in_ready(step_ready), .in_signs(step_signs), .in_sizes(step_sizes), .in_is_data(step_is_data),{% if d.note_bits > 0 %} .in_note(step_note), .out_note(decided_note),{% endif %}
    .out_valid(decided_valid), .out_decisions(decisions)
  );

  {{ c.name }}_{{ m.role }}_traceback u_traceback (
    {{ clocking }}, .in_valid(decided_valid), .in_decisions(decisions),{% if d.note_bits > 0 %} .in_note(decided_note), .out_note(traced_note),{% endif %}
    .out_valid(traced_valid), .out_bit(traced_bit)
  );
{%- if m.has("clear") %}

  {{ c.name }}_{{ m.role }}_monitor u_monitor (
    {{ clocking }}, .in_valid(traced_valid), .in_bit(traced_bit), .in_heard(traced_note{{ v::top(d.note_bits, v::times(2, n)) }}),
    .clear(clear), .bits(bits), .bit_errors(bit_errors)
  );
{%- endif %}

  assign out_valid = traced_valid{% if d.note_bits > 0 %} && traced_note[0]{% endif %};
  assign out_data = traced_bit;
{%- if m.has("s_axis_tlast") %}
  assign out_last = traced_note[1];
{%- endif %}
{%- endblock %}
