{%- import "rtl/hdl/parts.v" as parts -%}
{#- From `upper`, `lower` and `factor_next` to `updated`, in one clock. #}
  // Every lane has the same two factors, so they are kept as their multiplication matrices.
  reg [SYMBOL_W*SYMBOL_W-1:0] gamma_reg, factor_reg;

  always @(posedge clk) if (run && new_factors) begin
    factor_reg <= gf_mul_matrix(factor_next);
    if (setup_reg) gamma_reg <= {{ v::hex(d.matrix_bits(), d.identity) }};
    else if (swap_reg) gamma_reg <= factor_reg;
  end
{{ parts::gf_times() }}

  genvar lane;
  generate
    for (lane = 0; lane < LANES; lane = lane + 1) begin : g_lane
{%- filter indent(4, true) %}
  wire [SYMBOL_W-1:0] upper_cell = upper[lane*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] lower_cell = lower[lane*SYMBOL_W +: SYMBOL_W];
{{- parts::product("upper_term", "gamma_reg", "upper_cell", d.m) }}
{{- parts::product("lower_term", "factor_reg", "lower_cell", d.m) }}
  assign updated[lane*SYMBOL_W +: SYMBOL_W] = upper_term ^ lower_term;
{%- endfilter %}
    end
  endgenerate
