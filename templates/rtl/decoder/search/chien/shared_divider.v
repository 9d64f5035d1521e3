{#- Hands the roots to the one divider that serves all symbols of a beat. #}

  // ---- All symbols share one divider, which needs omega and lambda's odd terms as loaded ----

  reg {{ v::range(tap.bits) }} waiting_reg, coefficients_reg;
  wire is_counted = scan_valid && !out_too_many;  // With too many errors, lambda may have any roots.
  wire block_end = scan_valid && scan_last;

  always @(posedge clk) if (run) begin
    if (scan_load) waiting_reg <= { {% for term in tap.odd_terms %}in_lambda[{{ term }}*SYMBOL_W +: SYMBOL_W], {% endfor %}in_omega};
    if (block_end) coefficients_reg <= waiting_reg;
  end
{{ parts::delay(tap.counted) }}
{{- parts::delay(tap.block_end) }}
{%- if let Some(coded) = tap.coded %}
{{- parts::delay(coded) }}
{%- endif %}
  reg [SYMBOLS-1:0] found_reg;
  always @(posedge clk) if (run) found_reg <= roots{% if let Some(coded) = tap.coded %} & {{ coded.to }}{% endif %};

  {{ c.name }}_{{ tap.role }} u_forney (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .run(run), .in_valid({{ tap.counted.to }}), .in_last({{ tap.block_end.to }}), .in_found(found_reg), .in_coefficients(coefficients_reg), .fix_valid(fix_valid), .out_found(out_found), .out_error(out_error)
  );
