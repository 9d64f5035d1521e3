{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{#- Moves both rows on, and gives `discrepancy` and the lowest cells of each. #}
{%- let folded = d.is_folded() %}
{% if !d.odd_syndromes_only %}
  // Theta may start at zero: any locator of the right length will do at the first discrepancy.
{%- endif %}
  always @(posedge clk) if (run && moving) begin
    delta_reg <= delta_next;
{%- if d.odd_syndromes_only && d.fold.lane_load %}
    theta_reg <= {loading_reg ? theta_loaded : theta_updated, theta_reg[ROW_W-1:LANES_W]};
{%- else if d.fold.shift_luts %}
    theta_reg <= {loading_reg ? {LANES_W{1'b0} } : theta_updated, theta_reg[ROW_W-1:LANES_W]};
{%- else %}
    theta_reg <= {{ d.loading() }} ? {% if d.odd_syndromes_only %}theta_start{% else %}{ROW_W{1'b0} }{% endif %} : {{ ring::turned("theta_updated", "theta_reg", "ROW_W", "LANES_W", folded) }};
{%- endif %}
  end

  // The next iteration's discrepancy is the first cell that this one updated.
  wire [SYMBOL_W-1:0] discrepancy = {% if !d.fold.lane_load && !d.has_lead() %}setup_reg ? delta_reg[SYMBOL_W-1:0] : {% endif %}{% if folded %}delta_reg[LANES_W +: SYMBOL_W]{% else %}updated[SYMBOL_W-1:0]{% endif %};
  wire [LANES_W-1:0] theta = theta_reg[LANES_W-1:0];
{%- if d.erasure_entries > 0 %}
  wire [LANES_W-1:0] delta = delta_reg[LANES_W-1:0];
{%- endif %}
