{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// Computes the error values for all lanes of the search with one divider. in_found marks the roots
// of the error locator lambda, which are the wrong symbols. By Forney's formula, the value to XOR
// onto a wrong symbol is the error evaluator omega divided by lambda's odd terms. Both polynomials
// are evaluated at the point x, the field element for the symbol's position.
//
// The beats that have roots are put in a list. When the block ends, its roots go one at a time
// through the multipliers (Horner's rule) and the divider, and each value is stored in its lane's
// RAM. The flags of in_found are delayed, so that they leave together with the values.
//
//   in_found --+--> list --> point x --+--> omega(x) ------+--> divide --> RAM --> out_error
//              |                       +--> lambda odd(x) -+
//              +--> delay -------------------------------------------------------> out_found
{%- endblock %}

{% block body %}
{%- let bits = d.list.address_bits() %}
  localparam SYMBOL_W = {{ d.m }};
  localparam MATRIX_W = SYMBOL_W * SYMBOL_W;  // Multiplying by a point x is a matrix of this many bits.
  localparam LANES = {{ d.lanes }};
  localparam STEPS = {{ d.steps }};  // Clocks for each root.
  localparam PTR_W = {{ bits }};
  localparam [PTR_W-1:0] FIRST = {{ v::hex(bits, d.list.first()) }};{% if d.list.lfsr.is_some() %}  // The pointers are LFSRs.{% endif %}
  localparam [SYMBOL_W-1:0] ONE = {{ v::hex(d.m, 1) }};
{%- if d.steps > 1 %}
{%- let step_bits = v::address_bits(d.steps) %}

  reg {{ v::range(step_bits) }} step_reg;
  reg last_step_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {last_step_reg, step_reg} <= {1'b0, {{ v::zero(step_bits) }} };
    else if (run) {last_step_reg, step_reg} <= {step_reg == {{ v::dec(step_bits, d.step_before_last()) }}, last_step_reg ? {{ v::zero(step_bits) }} : step_reg + 1'b1};
  end

  // Horner's rule takes the highest coefficient first.
  function [SYMBOL_W-1:0] coefficient_of;
    input [STEPS*SYMBOL_W-1:0] all;
    input {{ v::range(step_bits) }} index;
    case (index)
{%- for power in (0..d.steps).rev() %}
      {% if loop.last %}default{% else %}{{ v::dec(step_bits, loop.index0) }}{% endif %}: coefficient_of = all[{{ power }}*SYMBOL_W +: SYMBOL_W];
{%- endfor %}
    endcase
  endfunction

  wire tick = run && last_step_reg;  // On a tick, each root moves to the next pipeline stage.
{%- else %}

  wire tick = run;  // On a tick, each root moves to the next pipeline stage.
{%- endif %}

  // ---- The list of the beats that have roots ----

  // An entry is {root factor, point x, flags}. The point and the root factor are those of the
  // beat's first lane. The root factor is a power of x by which Forney's formula multiplies omega.
{{ parts::array(d.list, "root_queue") }}
  reg [2*SYMBOL_W+LANES-1:0] entry_reg;
  reg [2*SYMBOL_W-1:0] powers_reg;
  reg [PTR_W-1:0] wr_ptr_reg, rd_ptr_reg;
  reg [PTR_W-1:0] end_ptr_reg;  // Points just past the entries of the blocks that have ended.
  reg ended_reg;  // A block has ended since the last tick.
  reg [LANES-1:0] pending_reg;  // The lanes of entry_reg that are still to be looked at.
  wire push = in_valid && |in_found;
  wire [PTR_W-1:0] wr_ptr_next = push ? {{ v::next_address(d.list, "wr_ptr_reg") }} : wr_ptr_reg;
  wire [LANES-1:0] left = entry_reg[LANES-1:0] & pending_reg;
  wire [LANES-1:0] later, after_first;
  wire has_more;
{%- let lanes = v::each("lane", "LANES", d.lanes) %}

  genvar {{ lanes.variables() }};
  generate
    {{ lanes.begin("g_first") }}
      assign later[lane] = |(left & ~({LANES{1'b1} } << lane));
    {{ lanes.end() }}
  endgenerate

  // Whether two or more flags are set. The loop builds a tree, which has few levels of logic.
  function has_several;
    input [LANES-1:0] set;
    reg [LANES-1:0] one, two;
    integer span;
    begin
      {one, two} = {set, {LANES{1'b0} } };
      for (span = 1; span < LANES; span = 2 * span) {one, two} = {one | one >> span, two | two >> span | one & one >> span};
      has_several = two[0];
    end
  endfunction
{% call parts::stage(d.choice) %}{has_several(left), later}{% endcall %}
  assign {has_more, after_first} = {{ d.choice }};
  wire has_entry = rd_ptr_reg != end_ptr_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {wr_ptr_reg, rd_ptr_reg, end_ptr_reg} <= {3{FIRST} };
      ended_reg <= 1'b0;
      pending_reg <= {LANES{1'b0} };
    end else if (run) begin
      wr_ptr_reg <= wr_ptr_next;
      if (in_last) end_ptr_reg <= wr_ptr_next;
      ended_reg <= in_last || (ended_reg && !tick);
      if (tick) pending_reg <= has_more ? after_first : {LANES{has_entry} };
      if (tick && !has_more && has_entry) rd_ptr_reg <= {{ v::next_address(d.list, "rd_ptr_reg") }};
    end
  end

  always @(posedge clk) begin
    if (run) powers_reg <= in_valid && !in_last ? powers_next(powers_reg) : {ONE, ONE};
    if (run && push) root_queue[wr_ptr_reg] <= {powers_reg, in_found};
    if (tick && !has_more) entry_reg <= root_queue[rd_ptr_reg];
  end

  // ---- A root's point and root factor are those of its beat times those of its lane ----

  reg [PTR_W+LANES-1:0] target_reg;  // {address after the root's entry, the root's lane as one-hot}
  reg [2*SYMBOL_W-1:0] lane_powers_reg;
  reg [SYMBOL_W-1:0] point_reg, root_factor_reg;
  wire [2*SYMBOL_W-1:0] entry_powers = entry_reg[LANES +: 2*SYMBOL_W];
  wire [SYMBOL_W-1:0] point, root_factor;
{{- parts::delay(d.beat_powers, "tick") }}

  {{ c.name }}_{{ d.multiplier }} u_point (.a({{ d.beat_powers.to }}[0 +: SYMBOL_W]), .b(lane_powers_reg[0 +: SYMBOL_W]), .y(point));
  {{ c.name }}_{{ d.multiplier }} u_root_factor (.a({{ d.beat_powers.to }}[SYMBOL_W +: SYMBOL_W]), .b(lane_powers_reg[SYMBOL_W +: SYMBOL_W]), .y(root_factor));

  // Bit i is set while the first root of a new block can be in pipeline stage i. Each multiplier
  // loads the new block's coefficients when that bit reaches it.
  reg {{ v::range(d.first_turn_stages()) }} first_turn_reg;
  reg {{ v::range(m.width("in_coefficients")) }} coefficients_reg;

  always @(posedge clk) if (tick) begin
    target_reg <= {rd_ptr_reg, left & ~after_first};
    lane_powers_reg <= powers_of(target_reg[LANES-1:0]);
    {point_reg, root_factor_reg} <= {point, root_factor};
    first_turn_reg <= {first_turn_reg{{ v::below(d.first_turn_stages(), 1) }}, ended_reg};
    if (ended_reg) coefficients_reg <= in_coefficients;
  end
{{ parts::gf_times(d.m) }}

  genvar pe;  // Counts the processing elements of a chain, which each have one multiplier.
{%- for chain in d.chains %}
{%- let (name, count) = (chain.name, v::n(chain.multipliers)) %}

  // ---- {% if loop.first %}Evaluate omega at x{% else %}Evaluate lambda's odd terms divided by x, a polynomial in x^2{% endif %} ----

  reg [SYMBOL_W-1:0] {{ chain.result }};
  wire [{{ count }}*STEPS*SYMBOL_W-1:0] {{ name }}_terms = {% call parts::widened(v::times(chain.size, d.m), d.term_bits(chain)) %}coefficients_reg[{{ chain.lowest }}*SYMBOL_W +: {{ chain.size }}*SYMBOL_W]{% endcall %};
  wire [({{ count }}+1)*SYMBOL_W-1:0] {{ name }}_sums;  // The partial sum that enters each multiplier.
  wire [({{ count }}+1)*MATRIX_W-1:0] {{ name }}_points;
  wire unused_{{ name }} = &{1'b0, {{ name }}_points[{{ count }}*MATRIX_W +: MATRIX_W]};

  assign {{ name }}_sums[0 +: SYMBOL_W] = {SYMBOL_W{1'b0} };
  assign {{ name }}_points[0 +: MATRIX_W] = gf_mul_matrix({% if loop.first %}point_reg{% else %}square(point_reg){% endif %});

  generate
    for (pe = 0; pe < {{ count }}; pe = pe + 1) begin : g_{{ name }}
      reg [STEPS*SYMBOL_W-1:0] terms_reg;
      reg [SYMBOL_W-1:0] sum_reg;
      reg [MATRIX_W-1:0] x_reg;
{%- filter indent(4, true) %}
{{- parts::product("product", "x_reg", "sum_reg", d.m) }}
{%- endfilter %}
      wire [SYMBOL_W-1:0] sum = product ^ {% if d.steps > 1 %}coefficient_of(terms_reg, step_reg){% else %}terms_reg{% endif %};

      always @(posedge clk) begin
        if (run) sum_reg <= {% if d.steps > 1 %}last_step_reg ? {{ name }}_sums[pe*SYMBOL_W +: SYMBOL_W] : sum{% else %}{{ name }}_sums[pe*SYMBOL_W +: SYMBOL_W]{% endif %};
        if (tick) x_reg <= {{ name }}_points[pe*MATRIX_W +: MATRIX_W];
        if (tick && first_turn_reg[{{ v::last(d.point_stage) }}+pe]) terms_reg <= {{ name }}_terms[({{ v::last(count) }}-pe)*STEPS*SYMBOL_W +: STEPS*SYMBOL_W];
      end

      assign {{ name }}_sums[(pe+1)*SYMBOL_W +: SYMBOL_W] = sum;
      assign {{ name }}_points[(pe+1)*MATRIX_W +: MATRIX_W] = x_reg;
    end
  endgenerate

  always @(posedge clk) if (tick) {{ chain.result }} <= {{ name }}_sums[{{ count }}*SYMBOL_W +: SYMBOL_W];
{%- endfor %}

  // ---- The error value: root factor times omega, divided by lambda's odd terms ----

  reg [SYMBOL_W-1:0] numerator_reg, reciprocal_reg, value_reg;
  wire [SYMBOL_W-1:0] numerator, inverse, quotient;
{{- parts::delay(d.root_factor, "tick") }}
{{- parts::delay(d.divisor, "tick") }}
{{- parts::delay(d.numerator, "tick") }}
{{- parts::delay(d.destination, "tick") }}

  {{ c.name }}_{{ d.multiplier }} u_numerator (.a({{ d.root_factor.to }}), .b(omega_reg), .y(numerator));
  {{ c.name }}_{{ d.inverter }} u_inverse (.clk(clk), .run(tick), .a({{ d.divisor.to }}), .y(inverse));
  {{ c.name }}_{{ d.multiplier }} u_quotient (.a({{ d.numerator.to }}), .b(reciprocal_reg), .y(quotient));

  always @(posedge clk) if (tick) {numerator_reg, reciprocal_reg, value_reg} <= {numerator, inverse, quotient};

  // ---- Each value waits in its lane's RAM until its beat is corrected ----

  wire [LANES:0] flags = {push, in_found};
{{- parts::delay(d.waiting) }}
  reg [PTR_W-1:0] value_ptr_reg;
  reg [LANES-1:0] read_reg, found_reg;
  reg is_listed_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) value_ptr_reg <= {{ v::next_address(d.list, "FIRST") }};
    else if (run && fix_valid && {{ d.waiting.to }}[LANES]) value_ptr_reg <= {{ v::next_address(d.list, "value_ptr_reg") }};
  end

  always @(posedge clk) if (run) begin
    {is_listed_reg, read_reg} <= {{ d.waiting.to }};
    found_reg <= read_reg;
  end

  assign out_found = found_reg;

  generate
    {{ lanes.begin("g_lane") }}
{%- filter indent(4, true) %}
{{- parts::array(d.values, "values") }}
  reg [SYMBOL_W-1:0] stored_reg, error_reg;

  always @(posedge clk) begin
    if (tick && {{ d.destination.to }}[lane]) values[{{ d.destination.to }}[LANES +: PTR_W]] <= {% if d.dual_basis %}to_dual(value_reg){% else %}value_reg{% endif %};
    if (run) stored_reg <= values[value_ptr_reg];
    if (run) error_reg <= is_listed_reg && read_reg[lane] ? stored_reg : {SYMBOL_W{1'b0} };
  end

  assign out_error[lane*SYMBOL_W +: SYMBOL_W] = error_reg;
{%- endfilter %}
    {{ lanes.end() }}
  endgenerate
{%- endblock %}
