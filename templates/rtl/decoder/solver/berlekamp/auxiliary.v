{%- import "rtl/hdl/parts.v" as parts -%}
{#- Counts the degrees of lambda and theta, and gives `out_degree` and `out_ratio`. #}

  // ---- The auxiliary polynomial, which takes the place of omega ----
{%- let bits = d.degree_bits %}

  // Each iteration with no swap multiplies it by x. Once it reaches the degree {{ d.degree }}, a correctable
  // word has no more discrepancies. From there on the powers of x are kept out of it, and go into
  // the ratio from one position's numerator to the next.
{%- if let Some(first_ratio) = d.ratio %}
{{- parts::by_mode(first_ratio, "mode_reg") }}
{%- endif %}
  reg {{ v::range(bits) }} lambda_degree_reg, auxiliary_degree_reg;
  reg [SYMBOL_W-1:0] ratio_reg;
  wire {{ v::range(bits) }} raised = auxiliary_degree_reg + 1'b1;

  assign theta_shifts = auxiliary_degree_reg == {{ v::dec(bits, d.degree) }};

  always @(posedge clk) if (run && new_factors) begin
    if (setup_reg) {lambda_degree_reg, auxiliary_degree_reg} <= {{ v::zero(v::times(2, bits)) }};
    else if (swap_reg) {lambda_degree_reg, auxiliary_degree_reg} <= {raised, lambda_degree_reg};
    else if (!theta_shifts) auxiliary_degree_reg <= raised;
    if (setup_reg) ratio_reg <= first_ratio;
    else if (theta_shifts) ratio_reg <= ratio_step(ratio_reg);
  end

  assign {out_degree, out_ratio} = {lambda_degree_reg, ratio_reg};
