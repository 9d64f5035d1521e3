{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{#- Declares both rows. Gives `delta_next`, and for each lane the cells `upper` of delta and
    `theta_updated`. #}
{%- let (folded, loading) = (d.is_folded(), d.loading()) %}

  // ---- The two rows ----

  reg [ROW_W-1:0] delta_reg, theta_reg;
  {% if d.fold.steps == 1 %}wire{% else %}reg{% endif %} [LANES_W-1:0] updated;
  reg swap_reg;
  wire moving = {{ loading }} || advance;
{%- if d.fold.lane_load %}
  wire [LANES_W-1:0] entering = loading_reg ? delta_loaded : updated;
  wire [ROW_W-1:0] delta_next = {entering, delta_reg[ROW_W-1:LANES_W]};
{%- else %}
  wire [ROW_W-1:0] delta_next = start ? delta_start : {{ ring::turned("updated", "delta_reg", "ROW_W", "LANES_W", folded) }};
{%- endif %}
{%- if let Some(top_one) = d.start.top_one %}

  // The locator's 1 starts above the row, and the first iteration brings it in.
{{- parts::by_mode(top_one, "mode_reg") }}
  reg first_reg;
  always @(posedge clk) if (run && new_factors) first_reg <= setup_reg;
  wire [SYMBOL_W-1:0] above_row = { {(SYMBOL_W-1){1'b0} }, first_reg && top_one};
{%- else %}
  wire [SYMBOL_W-1:0] above_row = {SYMBOL_W{1'b0} };
{%- endif %}
{%- if folded %}

  // A copy of the cell above the lanes. In the last turn, that is the one above the whole row.
  reg [SYMBOL_W-1:0] above_reg;
  always @(posedge clk) if (run && moving) above_reg <= {{ d.turn.flag("before_last") }} && !{{ loading }} ? above_row : delta_next[LANES_W +: SYMBOL_W];
  wire [LANES_W-1:0] upper = {{ ring::turned("above_reg", "delta_reg", "LANES_W", "SYMBOL_W", d.fold.lanes > 1) }};
{%- else %}
  wire [LANES_W-1:0] upper = {{ ring::turned("above_row", "delta_reg", "LANES_W", "SYMBOL_W", true) }};
{%- endif %}
{%- if d.ratio.is_some() %}
  wire theta_shifts;  // Theta moves down with delta, in place of being multiplied by x.
  wire [LANES_W-1:0] theta_upper = {% if folded %}theta_reg[SYMBOL_W +: LANES_W]{% else %}theta_reg >> SYMBOL_W{% endif %};
  wire [LANES_W-1:0] swapped = swap_reg ? upper : theta_shifts ? theta_upper : theta_reg[LANES_W-1:0];
{%- else %}
  wire [LANES_W-1:0] swapped = swap_reg ? upper : theta_reg[LANES_W-1:0];
{%- endif %}
{%- if d.start.last_syndrome.is_some() %}

  // One flag marks the cell of the last syndrome, and moves down with it. Theta is cleared just
  // below the flag; else a product of syndromes would leak from there into the locator above.
  reg [CELLS-1:0] last_syndrome_reg;
  reg [LANES_W-1:0] theta_updated;
  wire flag_above = {% if folded %}last_syndrome_reg[LANES] && !{{ d.turn.last() }}{% else %}1'b0{% endif %};
  wire [LANES-1:0] flags_updated = {{ ring::turned("flag_above", "last_syndrome_reg", "LANES", "1", d.fold.lanes > 1) }};
  wire unused_flag = last_syndrome_reg[0];
  integer at;

  always @* begin
    for (at = 0; at < LANES; at = at + 1) theta_updated[at*SYMBOL_W +: SYMBOL_W] = flags_updated[at] ? {SYMBOL_W{1'b0} } : swapped[at*SYMBOL_W +: SYMBOL_W];
  end

  always @(posedge clk) if (run && moving) begin
    last_syndrome_reg <= {{ loading }} ? last_syndrome : {{ ring::turned("flags_updated", "last_syndrome_reg", "CELLS", "LANES", folded) }};
  end
{%- else %}
  wire [LANES_W-1:0] theta_updated = swapped;
{%- endif %}
