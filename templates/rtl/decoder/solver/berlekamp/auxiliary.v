{%- import "rtl/hdl/parts.v" as parts -%}
{#- Counts the degrees of lambda and theta, and gives `out_degree` and `out_ratio`. #}

  // ---- The auxiliary polynomial, from which the search computes the error values ----
{%- let bits = d.degree_bits %}

  // Theta holds the auxiliary polynomial, and each iteration without a swap multiplies it by x.
  // Once its degree reaches {{ d.degree }}, a correctable word has only discrepancies of zero left. Further
  // factors of x then go into ratio_reg instead, which the search applies from position to
  // position.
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
