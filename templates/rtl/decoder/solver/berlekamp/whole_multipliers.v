{%- import "rtl/hdl/parts.v" as parts -%}
{#- From `upper`, `lower` and `factor_next` to `updated`, in one clock. #}
  // All PEs multiply by the same two factors, so each factor is stored as its multiplication
  // matrix.
  reg [SYMBOL_W*SYMBOL_W-1:0] gamma_reg, factor_reg;

  always @(posedge clk) if (run && new_factors) begin
    factor_reg <= gf_mul_matrix(factor_next);
    if (setup_reg) gamma_reg <= {{ v::hex(d.matrix_bits(), d.identity) }};
    else if (swap_reg) gamma_reg <= factor_reg;
  end
{{ parts::gf_times(d.m) }}

  genvar pe;
  generate
    for (pe = 0; pe < PES; pe = pe + 1) begin : g_pe
{%- filter indent(4, true) %}
  wire [SYMBOL_W-1:0] upper_cell = upper[pe*SYMBOL_W +: SYMBOL_W];
  wire [SYMBOL_W-1:0] lower_cell = lower[pe*SYMBOL_W +: SYMBOL_W];
{{- parts::product("upper_term", "gamma_reg", "upper_cell", d.m) }}
{{- parts::product("lower_term", "factor_reg", "lower_cell", d.m) }}
  assign updated[pe*SYMBOL_W +: SYMBOL_W] = upper_term ^ lower_term;
{%- endfilter %}
    end
  endgenerate
