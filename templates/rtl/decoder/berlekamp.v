{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// Solves the key equation with no division. Each iteration does, for every cell i,
//
//   delta[i] <= gamma delta[i+1] + d theta[i]      where d is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]       and gamma takes d on a swap
//
//   +--> delta cells --> (x gamma) --+       Both rows are rings, which pass the
//   |                               (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x d) ------+   |
//   +------------------------------------+
//
// The results are good on the clock that `done` is high, and `start` may come on that clock too.
// The top bit of `degree` is set if the word is out of reach.
{%- endblock %}

{% block body %}
  localparam M = {{ d.m }};  // Bits in an element of the field.
  localparam LANES = {{ d.fold.lanes }};  // Cells updated at once.
  localparam CELLS = {{ d.cells() }};  // Cells in a row.
  localparam DIGIT = {{ d.fold.digit }};  // Bits of gamma and d that are used each clock.
  localparam FACTOR = {{ d.factor_bits() }};  // M, rounded up to whole digits.

  // ---- Sequence: a clock of set-up, then {{ d.iterations }} iterations of {{ d.fold.turns }} x {{ d.fold.steps }} clocks ----

  reg setup_reg, busy_reg, done_reg;
{{ parts::counter(c, d.step, "run && busy_reg") }}
  wire advance = {% if d.fold.steps == 1 %}busy_reg{% else %}step_last{% endif %};
{{ parts::counter(c, d.turn, "run && advance") }}
  wire finish = {% if d.fold.turns > 1 && d.fold.steps == 1 %}turn_last{% else %}advance && turn_last{% endif %};
{{ parts::counter(c, d.iteration, "run && finish") }}
  wire renew = setup_reg || finish;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {setup_reg, busy_reg, done_reg} <= 3'b000;
    end else if (run) begin
      setup_reg <= start;
      busy_reg <= setup_reg || busy_reg && !(finish && iteration_last);
      done_reg <= finish && iteration_last;
    end
  end

  assign done = done_reg;

  // ---- The two rows ----

  reg [CELLS*M-1:0] delta_reg, theta_reg;
  reg [LANES*M-1:0] updated;
  reg swap_reg;
  wire [CELLS*M-1:0] delta_start = {{ v::widened("syndromes", d.iterations * d.m, d.cells() * d.m) }} | {{ v::hex(d.cells() * d.m, d.one) }};
  wire [CELLS*M-1:0] delta_next = start ? delta_start : {{ v::rotated("updated", "delta_reg", d.fold.turns, "CELLS*M", "LANES*M") }};
{%- if d.fold.turns > 1 %}

  // A copy of the cell above the lanes, but zero in the last turn, when the ring has come round.
{{- parts::stage(true, "[M-1:0]", "above", "turn_closing && !start ? {M{1'b0}} : delta_next[LANES*M +: M]", "run && (start || advance)") }}
{%- else %}
  wire [M-1:0] above = {M{1'b0} };
{%- endif %}
  wire [LANES*M-1:0] upper = {{ v::rotated("above", "delta_reg", d.fold.lanes, "LANES*M", "M") }};
  wire [LANES*M-1:0] swapped = swap_reg ? upper : theta_reg[LANES*M-1:0];
{%- if d.halved %}

  // A mark rides on the last syndrome, and keeps theta from spilling into the locator above it.
  reg [CELLS-1:0] mark_reg;
  reg [LANES*M-1:0] theta_updated;
  wire mark_above = {% if d.fold.turns > 1 %}mark_reg[LANES] && !turn_last{% else %}1'b0{% endif %};
  wire [LANES-1:0] marked = {{ v::rotated("mark_above", "mark_reg", d.fold.lanes, "LANES", "1") }};
  wire unused_mark = mark_reg[0];
  integer at;

  always @* begin
    for (at = 0; at < LANES; at = at + 1) theta_updated[at*M +: M] = marked[at] ? {M{1'b0} } : swapped[at*M +: M];
  end

  always @(posedge clk) if (run && (start || advance)) begin
    delta_reg <= delta_next;
    theta_reg <= start ? even_syndromes(syndromes) : {{ v::rotated("theta_updated", "theta_reg", d.fold.turns, "CELLS*M", "LANES*M") }};
    mark_reg <= start ? {{ v::hex(d.cells(), d.last_syndrome()) }} : {{ v::rotated("marked", "mark_reg", d.fold.turns, "CELLS", "LANES") }};
  end
{%- else %}

  // Theta may start at zero: any locator of the right length will do at the first discrepancy.
  always @(posedge clk) if (run && (start || advance)) begin
    delta_reg <= delta_next;
    theta_reg <= start ? {(CELLS*M){1'b0} } : {{ v::rotated("swapped", "theta_reg", d.fold.turns, "CELLS*M", "LANES*M") }};
  end
{%- endif %}

  // The next iteration's discrepancy is the first cell that this one updated.
  wire [M-1:0] discrepancy = setup_reg ? delta_reg[M-1:0] : {% if d.fold.turns > 1 %}delta_reg[LANES*M +: M]{% else %}updated[M-1:0]{% endif %};
{%- if d.erasure_list > 0 %}
{% include "rtl/decoder/erasures.v" %}
{%- else %}
  wire [M-1:0] d_next = discrepancy;
  wire [LANES*M-1:0] lower = theta_reg[LANES*M-1:0];
{%- endif %}

  // ---- The multipliers ----

  integer lane;
{%- if d.fold.steps == 1 %}

  // Every lane has the same two factors, so they are kept as their multiplication matrices.
  reg [M*M-1:0] gamma_reg, d_reg;

  always @(posedge clk) if (run && renew) begin
    d_reg <= rows(d_next);
    if (setup_reg) gamma_reg <= {{ v::hex(d.m * d.m, d.identity) }};
    else if (swap_reg) gamma_reg <= d_reg;
  end
{{ parts::times() }}

  always @* begin
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      updated[lane*M +: M] = times(gamma_reg, upper[lane*M +: M]) ^ times(d_reg, lower[lane*M +: M]);
    end
  end
{%- else %}

  // Horner's rule: both factors rotate, top digit first.
  reg [FACTOR-1:0] gamma_reg, d_reg;
  reg [LANES*M-1:0] partial_reg;
  reg [M+DIGIT-1:0] sum;
  wire [DIGIT-1:0] gamma_digit = gamma_reg[FACTOR-1 -: DIGIT];
  wire [DIGIT-1:0] d_digit = d_reg[FACTOR-1 -: DIGIT];
  integer place;

  always @(posedge clk) if (run) begin
    d_reg <= renew ? {{ v::widened("d_next", d.m, d.factor_bits()) }} : {d_reg[FACTOR-DIGIT-1:0], d_digit};
    gamma_reg <= setup_reg ? {{ v::hex(d.factor_bits(), 1) }} : {gamma_reg[FACTOR-DIGIT-1:0], swap_reg && turn_last ? d_digit : gamma_digit};
    partial_reg <= setup_reg || step_last ? {(LANES*M){1'b0} } : updated;
  end

  always @* begin
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      sum = {partial_reg[lane*M +: M], {DIGIT{1'b0} } };
      for (place = 0; place < DIGIT; place = place + 1) begin
        sum[place +: M] = sum[place +: M] ^ (upper[lane*M +: M] & {M{gamma_digit[place]} } ^ lower[lane*M +: M] & {M{d_digit[place]} });
      end
      updated[lane*M +: M] = reduce(sum);
    end
  end
{%- endif %}

  // ---- The locator's degree ----

  localparam SLACK = {{ d.slack_bits }};

  // Signed: the iterations done, less {% if !d.halved %}twice {% endif %}the degree. A swap needs it to be zero or more.
  reg [SLACK-1:0] slack_reg;
  wire may_swap = setup_reg || (swap_reg ? {% if d.halved %}slack_reg == {SLACK{1'b0} }{% else %}1'b0{% endif %} : !slack_reg[SLACK-1] || &slack_reg);

  always @(posedge clk) if (run && renew) begin
    swap_reg <= may_swap && discrepancy != {M{1'b0} }{% if d.erasure_list > 0 %} && !erase_next{% endif %};
    if (setup_reg) slack_reg <= {SLACK{1'b0} };
    else {% if d.erasure_list > 0 %}if (!erase_reg) {% endif %}slack_reg <= {% if d.halved %}(swap_reg ? ~slack_reg : slack_reg) + 1'b1{% else %}swap_reg ? ~slack_reg : slack_reg + 1'b1{% endif %};
  end

  wire [SLACK-1:0] used = {{ v::dec(d.slack_bits, d.iterations) }}{% if d.erasure_list > 0 %} + erased_reg{% endif %} - slack_reg;
  wire unused_bits = &{1'b0, used};
  wire hopeless = slack_reg[SLACK-1]{% if d.least_slack > 0 %} || slack_reg < {{ v::dec(d.slack_bits, d.least_slack) }}{% endif %}{% if d.erasure_list > 0 %} || erase_reg{% endif %};

  assign degree = {hopeless, used[{% if d.halved %}0{% else %}1{% endif %} +: {{ d.degree_bits }}]};
{%- if d.halved %}
  assign locator = { {% for cell in d.locator_cells %}delta_reg[{{ cell }}*M +: M]{% if !loop.last %}, {% endif %}{% endfor %} };
{%- else %}
  assign locator = delta_reg[{{ d.degree }}*M +: {{ d.degree + 1 }}*M];
{%- endif %}
{%- if d.evaluator %}
  assign evaluator = delta_reg[0 +: {{ d.degree }}*M];
{%- endif %}
{%- endblock %}
