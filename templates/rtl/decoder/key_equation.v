  // ---- The key equation ----

  localparam M = {{ s.m }};  // Bits in an element of the field.
  localparam T = {{ s.degree }};  // The highest degree of the error locator.
  localparam TERMS = {{ s.terms() }};  // Coefficients of the locator{% if s.evaluator > 0 %}, and above them the evaluator{% endif %}.
{%- if d.erasures %}
  localparam LIST = {{ s.erasure_list }} * (M + LANES);

  // Each beat that has erasures joins a list, with the locator of its first lane.
{{- parts::stage(true, "[LANES-1:0]", "erased", v::masked("in_erased", "intake_last", d.framing, d.padding, 1)) }}
{%- if d.framing.single() %}
  wire [LIST-1:0] list = { {{ v::hex(s.m, 1) }}, erased};
{%- else %}
  reg [M-1:0] place_reg;
  reg [LIST-1:0] list_reg;
  wire [LIST-1:0] list = |erased ? {list_reg[LIST-M-LANES-1:0], place_reg, erased} : list_reg;
{{ parts::state(c, s.m, "place_reg", 1, "run && beat_valid", "beat_last ? " ~ (v::hex(s.m, 1)) ~ " : next_place(place_reg)") }}
{{ parts::state(c, s.erasure_list * (s.m + d.framing.lanes), "list_reg", 0, "run && beat_valid", "beat_last ? {LIST{1'b0}} : list") }}
{%- endif %}
{%- endif %}
{%- if s.solvers == 1 %}

  wire [TERMS*M-1:0] solution;
  wire [C:0] degree;

  {{ c.name }}_{{ s.solver }} u_solver (
{%- if d.clocked %}
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .start(beat_last), .done(start),
{%- endif %}
    .syndromes(syndrome),{% if d.erasures %} .erasures(list),{% endif %} .locator(solution[0 +: (T+1)*M]), .degree(degree)
{%- if s.evaluator > 0 %},
    .evaluator(solution[(T+1)*M +: T*M])
{%- endif %}
  );
{%- else %}
  localparam SOLVERS = {{ s.solvers }};

  // Blocks come faster than one solver works, so several take them in turn.
  reg [SOLVERS-1:0] turn_reg;
  wire [SOLVERS-1:0] finished;
  wire [SOLVERS*TERMS*M-1:0] solutions;
  wire [SOLVERS*(C+1)-1:0] degrees;
{{ parts::state(c, s.solvers, "turn_reg", 1, "run && beat_last", "{turn_reg[SOLVERS-2:0], turn_reg[SOLVERS-1]}") }}

  genvar copy;
  generate
    for (copy = 0; copy < SOLVERS; copy = copy + 1) begin : g_solver
      {{ c.name }}_{{ s.solver }} u_solver (
        .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .start(beat_last && turn_reg[copy]),
        .done(finished[copy]), .syndromes(syndrome),{% if d.erasures %} .erasures(list),{% endif %}
        .locator(solutions[copy*TERMS*M +: (T+1)*M]), .degree(degrees[copy*(C+1) +: C+1])
{%- if s.evaluator > 0 %},
        .evaluator(solutions[(copy*TERMS+T+1)*M +: T*M])
{%- endif %}
      );
    end
  endgenerate

  reg [TERMS*M-1:0] solution;
  reg [C:0] degree;
  integer which;

  always @* begin
    solution = {(TERMS*M){1'b0} };
    degree = {(C+1){1'b0} };
    for (which = 0; which < SOLVERS; which = which + 1) begin
      solution = solution | solutions[which*TERMS*M +: TERMS*M] & {(TERMS*M){finished[which]} };
      degree = degree | degrees[which*(C+1) +: C+1] & {(C+1){finished[which]} };
    end
  end

  assign start = |finished;
{%- endif %}
