{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{#- Declares both rows. Gives `delta_next`, and for each PE the cells `upper` of delta and
    `theta_updated`. #}
{%- let (folded, loading) = (d.is_folded(), d.loading()) %}

  // ---- The two rows ----

  reg [ROW_W-1:0] delta_reg, theta_reg;
  {% if d.fold.steps == 1 %}wire{% else %}reg{% endif %} [PES_W-1:0] updated;
  reg swap_reg;
  wire moving = {{ loading }} || advance;
{%- if d.fold.serial_load %}
  wire [PES_W-1:0] entering = loading_reg ? delta_loaded : updated;
  wire [ROW_W-1:0] delta_next = {entering, delta_reg[ROW_W-1:PES_W]};
{%- else %}
  wire [ROW_W-1:0] delta_next = start ? delta_start : {{ ring::turned("updated", "delta_reg", "ROW_W", "PES_W", folded) }};
{%- endif %}
{%- if let Some(top_one) = d.start.top_one %}

  // The locator starts as 1, in a cell just above the row. That cell needs no register, because the
  // first iteration shifts it into the row.
{{- parts::by_mode(top_one, "mode_reg") }}
  reg first_reg;
  always @(posedge clk) if (run && new_factors) first_reg <= setup_reg;
  wire [SYMBOL_W-1:0] above_row = { {(SYMBOL_W-1){1'b0} }, first_reg && top_one};
{%- else %}
  wire [SYMBOL_W-1:0] above_row = {SYMBOL_W{1'b0} };
{%- endif %}
{%- if folded %}

  // A copy of the cell just above those that the PEs are updating. In an iteration's last turn,
  // that is the cell above the whole row.
  reg [SYMBOL_W-1:0] above_reg;
  always @(posedge clk) if (run && moving) above_reg <= {{ d.turn.flag("before_last") }} && !{{ loading }} ? above_row : delta_next[PES_W +: SYMBOL_W];
  wire [PES_W-1:0] upper = {{ ring::turned("above_reg", "delta_reg", "PES_W", "SYMBOL_W", d.fold.pes > 1) }};
{%- else %}
  wire [PES_W-1:0] upper = {{ ring::turned("above_row", "delta_reg", "PES_W", "SYMBOL_W", true) }};
{%- endif %}
{%- if d.ratio.is_some() %}
  wire theta_shifts;  // Theta shifts down with delta, instead of being multiplied by x.
  wire [PES_W-1:0] theta_upper = {% if folded %}theta_reg[SYMBOL_W +: PES_W]{% else %}theta_reg >> SYMBOL_W{% endif %};
  wire [PES_W-1:0] swapped = swap_reg ? upper : theta_shifts ? theta_upper : theta_reg[PES_W-1:0];
{%- else %}
  wire [PES_W-1:0] swapped = swap_reg ? upper : theta_reg[PES_W-1:0];
{%- endif %}
{%- if d.start.last_syndrome.is_some() %}

  // A one-hot flag marks the cell of the last syndrome, and shifts down with that syndrome. Theta
  // is cleared just below the flag. Otherwise a product of syndromes would leak from that cell into
  // the locator, which lies above it.
  reg [CELLS-1:0] last_syndrome_reg;
  reg [PES_W-1:0] theta_updated;
  wire flag_above = {% if folded %}last_syndrome_reg[PES] && !{{ d.turn.last() }}{% else %}1'b0{% endif %};
  wire [PES-1:0] flags_updated = {{ ring::turned("flag_above", "last_syndrome_reg", "PES", "1", d.fold.pes > 1) }};
  wire unused_flag = last_syndrome_reg[0];
  integer at;

  always @* begin
    for (at = 0; at < PES; at = at + 1) theta_updated[at*SYMBOL_W +: SYMBOL_W] = flags_updated[at] ? {SYMBOL_W{1'b0} } : swapped[at*SYMBOL_W +: SYMBOL_W];
  end

  always @(posedge clk) if (run && moving) begin
    last_syndrome_reg <= {{ loading }} ? last_syndrome : {{ ring::turned("flags_updated", "last_syndrome_reg", "CELLS", "PES", folded) }};
  end
{%- else %}
  wire [PES_W-1:0] theta_updated = swapped;
{%- endif %}
