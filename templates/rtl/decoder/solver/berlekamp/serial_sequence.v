{#- The control of a solver that fills its rows through the PEs, a turn each clock. A binary code's
    takes a clock before that to pick the syndromes that it squares. #}
{%- let picks = d.odd_syndromes_only %}
{%- let bits = d.turn_bits() %}

  // ---- Control: load for {{ d.loading_clocks() }} clocks, iterate (turns per iteration: {{ d.fold.fold_factor }}, clocks per turn: {{ d.fold.steps }}) ----

  reg {% if picks %}picking_reg, {% endif %}loading_reg, setup_reg, busy_reg, done_reg;
{%- if d.is_elastic %}
  reg occupied_reg;  // High from `start` until the solution is taken.
  wire start = in_valid && !occupied_reg;
{%- else %}
  wire start = in_valid;  // May come {% if picks %}two clocks{% else %}one clock{% endif %} before the previous solution is output.
{%- endif %}
{{- solver::iterations(c, d)? }}

  reg {{ v::range(bits) }} load_turn_reg;
  wire nearly_loaded = loading_reg && load_turn_reg == {{ v::dec(bits, d.turn_before_last()) }};
{%- if picks %}
  reg {{ v::range(bits) }} pick_turn_reg;  // The turn that is loaded next.
  always @(posedge clk) if (run) {load_turn_reg, pick_turn_reg} <= {pick_turn_reg, picking_reg || (loading_reg && !setup_reg) ? pick_turn_reg + 1'b1 : {{ v::zero(bits) }} };
{%- else %}
  always @(posedge clk) if (run) load_turn_reg <= loading_reg ? load_turn_reg + 1'b1 : {{ v::zero(bits) }};
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {setup_reg, busy_reg, done_reg} <= 3'b000;
      loading_reg <= 1'b0;
{%- if picks %}
      picking_reg <= 1'b0;
{%- endif %}
{%- if d.is_elastic %}
      occupied_reg <= 1'b0;
{%- endif %}
    end else if (run) begin
{%- if picks %}
      picking_reg <= start;
      loading_reg <= picking_reg || (loading_reg && !setup_reg);
{%- else %}
      loading_reg <= start || (loading_reg && !setup_reg);
{%- endif %}
      setup_reg <= nearly_loaded;
      busy_reg <= setup_reg || (busy_reg && !solved);
{%- if d.is_elastic %}
      done_reg <= solved || (done_reg && !out_ready);
      occupied_reg <= start || (occupied_reg && !(done_reg && out_ready));
{%- else %}
      done_reg <= solved;
{%- endif %}
    end
  end

  assign out_valid = done_reg;
{%- if d.is_elastic %}
  assign in_ready = !occupied_reg;
{%- endif %}
