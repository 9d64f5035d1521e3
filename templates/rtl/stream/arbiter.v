{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Codewords come faster than one solver works. All solvers see the syndromes, and the one whose
// turn it is starts on them. The latency is that of a solver.
{%- endblock %}

{% block body %}
{%- let elastic = m.has("out_ready") %}
  localparam SOLVERS = {{ d.copies }};
  localparam SOLUTION_W = {{ m.width("out_solution") }};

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

  wire [SOLVERS-1:0] choice = done_valid;  // All take the same time, so only one is done.
  assign out_valid = |done_valid;
{%- endif %}

  reg [SOLUTION_W-1:0] chosen;
  integer solver;

  always @* begin
    chosen = {SOLUTION_W{1'b0} };
    for (solver = 0; solver < SOLVERS; solver = solver + 1) begin
      chosen = chosen | (done_solution[solver*SOLUTION_W +: SOLUTION_W] & {SOLUTION_W{choice[solver]} });
    end
  end

  assign out_solution = chosen;
{%- endblock %}
