{#- The control of a solver that loads all of its cells at once: from the handshakes to `start`,
    `setup_reg` and the signals of the iterations. #}

  // ---- Control: set up for one clock, iterate (turns per iteration: {{ d.fold.fold_factor }}, clocks per turn: {{ d.fold.steps }}) ----

  reg setup_reg, busy_reg, done_reg;
{%- if d.is_elastic %}
  reg occupied_reg;  // High from `start` until the solution is taken.
  wire start = in_valid && !occupied_reg;
{%- else %}
  wire start = in_valid;  // May come on the clock on which the previous solution is output.
{%- endif %}
{{- solver::iterations(c, d)? }}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {setup_reg, busy_reg, done_reg} <= 3'b000;
{%- if d.is_elastic %}
      occupied_reg <= 1'b0;
{%- endif %}
    end else if (run) begin
      setup_reg <= start;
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
