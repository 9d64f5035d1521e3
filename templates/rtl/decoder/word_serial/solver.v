{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as cells -%}
{% block about %}
// Solves the key equation with no division. Each iteration does, for every cell i,
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]     the discrepancy is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]                and gamma takes it on a swap
//
//   in_syndromes --> ring --> lowest word --+--> out_word
//                     ^--- multipliers <----+
//
// The syndromes come a word at a time, and the solution leaves in the same way: {{ d.cells.degree }} cells of the
// evaluator omega, and then the locator lambda.
{%- endblock %}

{% block body %}
{%- let (shape, ring) = (&d.shape, &d.ring) %}
{%- let d = &d.cells %}
{%- let bits = d.turn_bits() %}
  localparam SYMBOL_W = {{ d.m }};
  localparam LANES = {{ d.fold.lanes }};  // Cells in a word.
  localparam LANES_W = LANES * SYMBOL_W;
  localparam SLACK_W = {{ d.slack_bits }};

  // ---- Sequence: load, a clock of set-up, iterations of {{ d.fold.fold_factor }} x {{ d.fold.steps }} clocks, unload ----

  // The state is one-hot, with a register for each of its bits.
  reg taking_reg;  // Words of syndromes come in.
  reg filling_reg;  // The words above the syndromes are loaded.
  reg setup_reg;  // The first discrepancy is read.
  reg busy_reg;  // The iterations run.
  reg done_reg;  // Words of the solution go out.
  localparam [4:0] TAKING = 5'b10000;

  reg {{ v::range(bits) }} word_reg;  // Those loaded or unloaded so far.
  wire start = taking_reg && in_valid;  // With each word of syndromes.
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
{%- let bits_of = v::spread("bits_of", d.fold.lanes, d.m) %}
{{- bits_of }}
  wire [LANES-1:0] is_syndrome = taking_reg ? used_cells[word_reg*LANES +: LANES] : {LANES{1'b0} };
  wire [LANES-1:0] is_one = |word_reg ? delta_one[word_reg*LANES +: LANES] : {LANES{1'b0} };
  wire [LANES_W-1:0] loaded = (in_syndromes & {{ bits_of.of("is_syndrome") }}) | ({LANES{ {{ v::hex(d.m, 1) }} } } & {{ bits_of.of("is_one") }});

  // ---- The two rows: each word has theta above delta ----

  reg [2*LANES_W-1:0] lowest_reg, second_reg;
  {% if d.fold.steps == 1 %}wire{% else %}reg{% endif %} [LANES_W-1:0] updated;
  reg [SYMBOL_W-1:0] above_reg;  // The cell above the lowest word, but zero when the ring has come round.
  reg swap_reg;
  wire moving = run && (start || filling_reg || advance || give);
  wire [LANES_W-1:0] delta = lowest_reg[0 +: LANES_W];
  wire [LANES_W-1:0] theta = lowest_reg[LANES_W +: LANES_W];
  wire [LANES_W-1:0] upper = {% if d.fold.lanes > 1 %}{above_reg, delta[LANES_W-1:SYMBOL_W]}{% else %}above_reg{% endif %};

  // Theta may start at zero: any locator of the right length will do at the first discrepancy.
  wire [2*LANES_W-1:0] entering = busy_reg ? {swap_reg ? upper : theta, updated} : { {LANES_W{1'b0} }, loaded};
{{- parts::delay(ring, "moving") }}

  always @(posedge clk) if (moving) begin
    {second_reg, lowest_reg} <= { {{ ring.to }}, second_reg};
    above_reg <= {{ d.turn.flag("before_last") }} ? {SYMBOL_W{1'b0} } : {{ ring.to }}[SYMBOL_W-1:0];
  end

  // The next iteration's discrepancy is the first cell that this one updated.
  wire [SYMBOL_W-1:0] discrepancy = setup_reg ? delta[SYMBOL_W-1:0] : second_reg[SYMBOL_W-1:0];
{{- cells::factors(d, "discrepancy") }}
{{- cells::multipliers(c, d) }}
{{ solver::slack(c, d)? }}

  assign out_word = delta;
{%- endblock %}
