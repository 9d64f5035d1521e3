{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{#- Moves both rows on, and gives `discrepancy` and the lowest cells of each. #}
{%- let folded = d.is_folded() %}
{% if !d.odd_syndromes_only %}
  // Theta can start at zero, because at the first discrepancy that is not zero, any locator of the
  // right degree is valid.
{%- endif %}
  always @(posedge clk) if (run && moving) begin
    delta_reg <= delta_next;
{%- if d.odd_syndromes_only && d.fold.serial_load %}
    theta_reg <= {loading_reg ? theta_loaded : theta_updated, theta_reg[ROW_W-1:PES_W]};
{%- else if d.fold.shift_luts %}
    theta_reg <= {loading_reg ? {PES_W{1'b0} } : theta_updated, theta_reg[ROW_W-1:PES_W]};
{%- else %}
    theta_reg <= {{ d.loading() }} ? {% if d.odd_syndromes_only %}theta_start{% else %}{ROW_W{1'b0} }{% endif %} : {{ ring::turned("theta_updated", "theta_reg", "ROW_W", "PES_W", folded) }};
{%- endif %}
  end

  // The first cell that an iteration updates is the discrepancy of the next iteration.
  wire [SYMBOL_W-1:0] discrepancy = {% if !d.fold.serial_load && !d.has_lead() %}setup_reg ? delta_reg[SYMBOL_W-1:0] : {% endif %}{% if folded %}delta_reg[PES_W +: SYMBOL_W]{% else %}updated[SYMBOL_W-1:0]{% endif %};
  wire [PES_W-1:0] theta = theta_reg[PES_W-1:0];
{%- if d.erasure_entries > 0 %}
  wire [PES_W-1:0] delta = delta_reg[PES_W-1:0];
{%- endif %}
