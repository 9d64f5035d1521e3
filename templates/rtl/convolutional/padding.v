{#- The wire `is_padding`, which is high while the intake of a decoder for frames adds empty steps. #}
  // ---- Empty steps, which push the last frame out if no other follows ----

  // The steps come in whole blocks of the traceback, so that a pause does not change the result.
  // owed_reg has a 1 for each block that is still needed.
  reg padding_reg;
  reg {{ v::range(padding.blocks) }} owed_reg;
  reg {{ v::range(v::count_bits(PATIENCE)) }} waited_reg;
  wire is_padding = padding_reg;
{% call parts::counter(padding.step) %}advance && is_padding{% endcall %}
  wire has_waited = waited_reg[{{ v::address_bits(PATIENCE) }}];
  wire is_between_blocks = !is_padding || {{ padding.step.last() }};
  wire starts_block = is_between_blocks && owed_reg[0] && has_waited && !in_valid;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      padding_reg <= 1'b0;
      owed_reg <= {{ v::zero(padding.blocks) }};
    end else if (advance) begin
      padding_reg <= starts_block || !is_between_blocks;
      if (step) owed_reg <= { {{ padding.blocks }}{in_last} };
      else if (starts_block) owed_reg <= owed_reg >> 1;
    end
  end

  always @(posedge clk) begin
    if (step) waited_reg <= {{ v::zero(v::count_bits(PATIENCE)) }};
    else if (!has_waited) waited_reg <= waited_reg + 1'b1;
  end

