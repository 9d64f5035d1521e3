{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as cells -%}
{% block about %}
{{- cells::about() }}
// This solver needs no division. Each iteration updates every cell i as follows, where + is XOR:
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]
//   theta[i] <= swap ? delta[i+1] : theta[i]
//
//   in_syndromes --> ring --> lowest word --+--> out_word
//                     ^--- multipliers <----+
//
// The solver is word-serial, and a word here is one cell for each PE. The syndromes come in one
// word at a time. The solution leaves in the same way: first {{ d.cells.degree }} cells of the error evaluator omega,
// which gives the error values, and then the locator lambda.
{%- endblock %}

{% block body %}
{%- let (shape, ring) = (&d.shape, &d.ring) %}
{%- let d = &d.cells %}
{%- let bits = d.turn_bits() %}
  localparam SYMBOL_W = {{ d.m }};
  localparam PES = {{ d.fold.pes }};  // Processing elements, and so cells in a word.
  localparam PES_W = PES * SYMBOL_W;
  localparam SLACK_W = {{ d.slack_bits }};

  // ---- Control: load, set up, iterate, unload (turns per iteration: {{ d.fold.fold_factor }}, clocks per turn: {{ d.fold.steps }}) ----

  // The state is one-hot, with a register for each of its bits.
  reg taking_reg;  // Words of syndromes come in.
  reg filling_reg;  // The words above the syndromes are loaded.
  reg setup_reg;  // The first discrepancy is read.
  reg busy_reg;  // The iterations run.
  reg done_reg;  // Words of the solution go out.
  localparam [4:0] TAKING = 5'b10000;

  reg {{ v::range(bits) }} word_reg;  // The number of words loaded or unloaded so far.
  wire start = taking_reg && in_valid;  // A word of syndromes is taken.
  wire give = done_reg && out_ready;
  wire taken = start && word_reg == {{ v::dec(bits, v::last(shape.syndrome_words)) }};
  wire filled = {% if shape.syndrome_words == d.fold.fold_factor %}taken{% else %}filling_reg && word_reg == {{ v::dec(bits, v::last(d.fold.fold_factor)) }}{% endif %};
  wire given = give && word_reg == {{ v::dec(bits, v::last(shape.solution_words)) }};
{{- solver::iterations(c, d)? }}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {taking_reg, filling_reg, setup_reg, busy_reg, done_reg} <= TAKING;
      word_reg <= {{ v::zero(bits) }};
    end else if (run) begin
      taking_reg <= given || (taking_reg && !taken);
      filling_reg <= (taken || filling_reg) && !filled;
      setup_reg <= filled;
      busy_reg <= setup_reg || (busy_reg && !solved);
      done_reg <= solved || (done_reg && !given);
      if (start || filling_reg || give) word_reg <= filled || given ? {{ v::zero(bits) }} : word_reg + 1'b1;
    end
  end

  assign {in_ready, out_valid} = {taking_reg, done_reg};

  // ---- What delta starts with: the syndromes, and above them a 1 for the locator ----
{{ parts::by_mode(d.start.delta_one, "mode_reg") }}
{%- if let Some(used) = d.start.used %}
{{- parts::by_mode(used, "in_mode") }}
{%- else %}
  wire {{ v::range(d.cells()) }} used_cells = {% call parts::widened(d.syndromes, d.cells()) %}{ {{ d.syndromes }}{1'b1} }{% endcall %};
{%- endif %}
{%- let bits_of = v::spread("bits_of", d.fold.pes, d.m) %}
{{- bits_of }}
  wire [PES-1:0] is_syndrome = taking_reg ? used_cells[word_reg*PES +: PES] : {PES{1'b0} };
  wire [PES-1:0] is_one = |word_reg ? delta_one[word_reg*PES +: PES] : {PES{1'b0} };
  wire [PES_W-1:0] loaded = (in_syndromes & {{ bits_of.of("is_syndrome") }}) | ({PES{ {{ v::hex(d.m, 1) }} } } & {{ bits_of.of("is_one") }});

  // ---- The two rows: each word has theta above delta ----

  reg [2*PES_W-1:0] lowest_reg, second_reg;
  {% if d.fold.steps == 1 %}wire{% else %}reg{% endif %} [PES_W-1:0] updated;
  reg [SYMBOL_W-1:0] above_reg;  // The cell above the lowest word, or zero in the last turn.
  reg swap_reg;
  wire moving = run && (start || filling_reg || advance || give);
  wire [PES_W-1:0] delta = lowest_reg[0 +: PES_W];
  wire [PES_W-1:0] theta = lowest_reg[PES_W +: PES_W];
  wire [PES_W-1:0] upper = {% if d.fold.pes > 1 %}{above_reg, delta[PES_W-1:SYMBOL_W]}{% else %}above_reg{% endif %};

  // Theta can start at zero, because at the first discrepancy that is not zero, any locator of the
  // right degree is valid.
  wire [2*PES_W-1:0] entering = busy_reg ? {swap_reg ? upper : theta, updated} : { {PES_W{1'b0} }, loaded};
{{- parts::delay(ring, "moving") }}

  always @(posedge clk) if (moving) begin
    {second_reg, lowest_reg} <= { {{ ring.to }}, second_reg};
    above_reg <= {{ d.turn.flag("before_last") }} ? {SYMBOL_W{1'b0} } : {{ ring.to }}[SYMBOL_W-1:0];
  end

  // The first cell that an iteration updates is the discrepancy of the next iteration.
  wire [SYMBOL_W-1:0] discrepancy = setup_reg ? delta[SYMBOL_W-1:0] : second_reg[SYMBOL_W-1:0];
{{- cells::factors(d, "discrepancy") }}
{{- cells::multipliers(c, d) }}
{{ solver::slack(c, d)? }}

  assign out_word = delta;
{%- endblock %}
