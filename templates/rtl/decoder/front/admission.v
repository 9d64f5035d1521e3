{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Up to three stages of the decoder take part in a beat. The buffer stores every beat. The last
// beat of a codeword passes the syndrome to an engine, which is the chain of stages that finds the
// errors. The last beat of a block queues any descriptor (such as the block's length) for the scan.
// This module holds a beat back, with front_run low, until all the stages that it needs are ready.
{%- if d.is_early %}
// The decision is made one clock before the beat reaches those stages, so that their enables come
// from registers.
{%- endif %}
{%- endblock %}

{% block body %}
{{- parts::by_mode(d.engine, "in_mode") }}
{%- if d.is_early %}
{%- let (engines, described) = (v::n(d.engine.signal.width), m.has("in_last")) %}

  // A taker is a stage that takes beats. From bit 0 up: the buffer, {% if described %}the descriptor queue, {% endif %}the
  // engines.
  localparam TAKERS = {{ engines }} + {% if described %}2{% else %}1{% endif %};
  // The ready of these takers promises room for two beats in a row. The ready of any other taker is
  // out of date on the clock on which that taker is given a beat.
  localparam [TAKERS-1:0] FOR_TWO = { { {{ engines }}{ {{ v::bit(d.in_a_row) }} } }, {% if described %}1'b0, {% endif %}1'b1};

  reg [TAKERS-1:0] waiting_reg;  // The takers that the next beat needs.
  reg [TAKERS-1:0] given_reg;  // The takers that are given a beat on this clock.
  reg run_reg;
  wire [TAKERS-1:0] coming = {TAKERS{in_valid} } & {engine & { {{ engines }}{in_codeword_last} }, {% if described %}in_last, {% endif %}{% if m.has("in_received") %}in_received{% else %}1'b1{% endif %} };
  wire [TAKERS-1:0] needed = run_reg ? coming : waiting_reg;
  wire [TAKERS-1:0] free = {syndrome_ready, {% if described %}describe_ready, {% endif %}store_ready} & (FOR_TWO | ~given_reg);
  wire has_room = ~|(needed & ~free);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {run_reg, waiting_reg, given_reg} <= {1'b1, {2*TAKERS{1'b0} } };
    else {run_reg, waiting_reg, given_reg} <= {has_room, needed, needed & {TAKERS{has_room} } };
  end

  assign front_run = run_reg;
  assign {syndrome_valid, {% if described %}describe_valid, {% endif %}store_valid} = given_reg;
{%- else %}
  wire is_passed = in_codeword_last{% if !d.word_serial.is_zero() %} || |(engine & {{ v::hex(d.engine.signal.width, d.word_serial) }});  // A word-serial engine takes every beat, not only the last.{% else %};{% endif %}
  wire has_room = store_ready && (!is_passed || |(engine & syndrome_ready)){% if m.has("in_last") %} && (!in_last || describe_ready){% endif %};
  wire take = in_valid && has_room;

  assign front_run = has_room || !in_valid;
  assign store_valid = take{% if m.has("in_received") %} && in_received{% endif %};
  assign syndrome_valid = engine & { {{ d.engine.signal.width }}{take && is_passed} };
{%- if m.has("in_last") %}
  assign describe_valid = take && in_last;
{%- endif %}
{%- endif %}
{%- endblock %}
