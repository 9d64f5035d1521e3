{% extends "rtl/hdl/module.v" %}
{% block about %}
// A solver works out a codeword's errors from its syndromes. Codewords arrive faster than one
// solver can finish them, so several solvers take turns. Every solver sees the syndromes, but only
// the solver whose turn it is starts on them. The results leave in the same order.
{%- endblock %}

{% block body %}
{%- let elastic = m.has("out_ready") %}
  localparam SOLVERS = {{ d.copies }};

  // One bit for each solver, set for the next to start{% if elastic %} and the next to finish{% endif %}.
  reg [SOLVERS-1:0] start_turn_reg{% if elastic %}, done_turn_reg{% endif %};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) start_turn_reg <= {{ v::hex(d.copies, 1) }};
    else if (in_valid && {% if elastic %}in_ready{% else %}run{% endif %}) start_turn_reg <= {start_turn_reg[SOLVERS-2:0], start_turn_reg[SOLVERS-1]};
  end

  assign start_valid = start_turn_reg & {SOLVERS{in_valid} };
{%- if elastic %}
  assign in_ready = |(start_turn_reg & start_ready);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) done_turn_reg <= {{ v::hex(d.copies, 1) }};
    else if (out_valid && out_ready) done_turn_reg <= {done_turn_reg[SOLVERS-2:0], done_turn_reg[SOLVERS-1]};
  end

  wire [SOLVERS-1:0] choice = done_turn_reg;
  assign done_ready = done_turn_reg & {SOLVERS{out_ready} };
  assign out_valid = |(done_turn_reg & done_valid);
{%- else %}

  wire [SOLVERS-1:0] choice = done_valid;  // Equal run times mean that only one solver is done.
  assign out_valid = |done_valid;
{%- endif %}

{% for field in d.fields %}
  reg {{ field.bits() }}{{ field }};
{%- endfor %}
  integer solver;

  always @* begin
{%- for field in d.fields %}
    {{ field }} = {{ v::zero(field.width) }};
{%- endfor %}
    for (solver = 0; solver < SOLVERS; solver = solver + 1) begin
{%- for field in d.fields %}
      {{ field }} = {{ field }} | (done_{{ field }}[solver*{{ field.width }} +: {{ field.width }}] & { {{ field.width }}{choice[solver]} });
{%- endfor %}
    end
  end
{% for field in d.fields %}
  assign out_{{ field }} = {{ field }};
{%- endfor %}
{%- endblock %}
