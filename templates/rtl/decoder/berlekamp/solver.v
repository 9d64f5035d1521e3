{% extends "rtl/module.v" %}
{%- import "rtl/parts.v" as parts -%}
{#- A ring of `size` bits that moves down by `part`, with `new` entering on top. #}
{%- macro turned(new, ring, size, part, is_longer) -%}
{% if is_longer %}{ {{ new }}, {{ ring }}[{{ size }}-1:{{ part }}]}{% else %}{{ new }}{% endif %}
{%- endmacro %}

{% block about %}
{%- if d.division.is_some() %}
// Solves the key equation. Each iteration does, for every cell i,
//
//   delta[i] <= delta[i+1] + (discrepancy / gamma) theta[i]   the discrepancy is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]                  and gamma takes it on a swap
//
//   +--> delta cells ----------------------+       Both rows are rings, which pass the
//   |                                     (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x quotient) -----+   |
{%- else %}
// Solves the key equation with no division. Each iteration does, for every cell i,
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]     the discrepancy is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]                and gamma takes it on a swap
//
//   +--> delta cells --> (x gamma) --------+       Both rows are rings, which pass the
//   |                                     (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x discrepancy) --+   |
{%- endif %}
//   +------------------------------------------+
//
// The solution has the locator lambda lowest{% if d.ratio.is_some() %}, then the auxiliary polynomial that theta
// ends with, gamma and a ratio{% else if d.has_omega %}, then the evaluator omega{% endif %}, and on top
// lambda's degree, whose own top bit is set if the word is out of reach.
{%- endblock %}

{% block body %}
{%- let (folded, serial, elastic) = (d.fold.fold_factor > 1, d.fold.serial_load, m.has("out_ready")) %}
{%- let erasures = d.erasure_entries > 0 %}
{%- let row = d.cells() * d.m %}
  localparam SYMBOL_W = {{ d.m }};
  localparam LANES = {{ d.fold.lanes }};  // Cells updated at once.
  localparam CELLS = {{ d.cells() }};  // Cells in a row.
  localparam LANES_W = LANES * SYMBOL_W;
  localparam ROW_W = CELLS * SYMBOL_W;
  localparam SLACK_W = {{ d.slack_bits }};
{% include "rtl/decoder/berlekamp/sequence.v" %}
{% include "rtl/decoder/berlekamp/start.v" %}

  // ---- The two rows ----

  reg [ROW_W-1:0] delta_reg, theta_reg;
  {% if d.fold.steps == 1 %}wire{% else %}reg{% endif %} [LANES_W-1:0] updated;
  reg swap_reg;
{%- if serial %}
  wire moving = loading_reg || advance;
  wire [LANES_W-1:0] entering = loading_reg ? delta_loaded : updated;
  wire [ROW_W-1:0] delta_next = {entering, delta_reg[ROW_W-1:LANES_W]};
{%- else %}
  wire moving = start || advance;
  wire [ROW_W-1:0] delta_next = start ? delta_start : {{ turned("updated", "delta_reg", "ROW_W", "LANES_W", folded) }};
{%- endif %}
{%- if let Some(top_one) = d.start.top_one %}

  // The locator's 1 starts above the row, and the first iteration brings it in.
{{- parts::by_mode(top_one, "mode_reg") }}
  reg first_reg;
  always @(posedge clk) if (run && renew) first_reg <= setup_reg;
  wire [SYMBOL_W-1:0] above_row = { {(SYMBOL_W-1){1'b0} }, first_reg && top_one};
{%- else %}
  wire [SYMBOL_W-1:0] above_row = {SYMBOL_W{1'b0} };
{%- endif %}
{%- if folded %}

  // A copy of the cell above the lanes. In the last turn, that is the one above the whole row.
  reg [SYMBOL_W-1:0] above_reg;
  always @(posedge clk) if (run && moving) above_reg <= {{ d.turn.flag("closing") }} && !{% if serial %}loading_reg{% else %}start{% endif %} ? above_row : delta_next[LANES_W +: SYMBOL_W];
  wire [LANES_W-1:0] upper = {{ turned("above_reg", "delta_reg", "LANES_W", "SYMBOL_W", d.fold.lanes > 1) }};
{%- else %}
  wire [LANES_W-1:0] upper = {{ turned("above_row", "delta_reg", "LANES_W", "SYMBOL_W", true) }};
{%- endif %}
{%- if d.ratio.is_some() %}
  wire sinks;  // Theta moves down with delta.
  wire [LANES_W-1:0] theta_upper = {% if folded %}theta_reg[SYMBOL_W +: LANES_W]{% else %}theta_reg >> SYMBOL_W{% endif %};
  wire [LANES_W-1:0] swapped = swap_reg ? upper : sinks ? theta_upper : theta_reg[LANES_W-1:0];
{%- else %}
  wire [LANES_W-1:0] swapped = swap_reg ? upper : theta_reg[LANES_W-1:0];
{%- endif %}
{%- if d.start.last_syndrome.is_some() %}

  // One flag marks the cell of the last syndrome, and moves down with it. Theta is cleared just
  // below the flag; else a product of syndromes would leak from there into the locator above.
  reg [CELLS-1:0] last_syndrome_reg;
  reg [LANES_W-1:0] theta_updated;
  wire flag_above = {% if folded %}last_syndrome_reg[LANES] && !{{ d.turn.last() }}{% else %}1'b0{% endif %};
  wire [LANES-1:0] flags_updated = {{ turned("flag_above", "last_syndrome_reg", "LANES", "1", d.fold.lanes > 1) }};
  wire unused_flag = last_syndrome_reg[0];
  integer at;

  always @* begin
    for (at = 0; at < LANES; at = at + 1) theta_updated[at*SYMBOL_W +: SYMBOL_W] = flags_updated[at] ? {SYMBOL_W{1'b0} } : swapped[at*SYMBOL_W +: SYMBOL_W];
  end

  always @(posedge clk) if (run && moving) begin
    last_syndrome_reg <= {% if serial %}loading_reg{% else %}start{% endif %} ? last_syndrome : {{ turned("flags_updated", "last_syndrome_reg", "CELLS", "LANES", folded) }};
  end
{%- else %}
  wire [LANES_W-1:0] theta_updated = swapped;
{%- endif %}
{% if !d.odd_syndromes_only %}
  // Theta may start at zero: any locator of the right length will do at the first discrepancy.
{%- endif %}
  always @(posedge clk) if (run && moving) begin
    delta_reg <= delta_next;
{%- if d.odd_syndromes_only && serial %}
    theta_reg <= {loading_reg ? theta_loaded : theta_updated, theta_reg[ROW_W-1:LANES_W]};
{%- else if d.fold.shift_luts %}
    theta_reg <= {loading_reg ? {LANES_W{1'b0} } : theta_updated, theta_reg[ROW_W-1:LANES_W]};
{%- else %}
    theta_reg <= {% if serial %}loading_reg{% else %}start{% endif %} ? {% if d.odd_syndromes_only %}theta_start{% else %}{ROW_W{1'b0} }{% endif %} : {{ turned("theta_updated", "theta_reg", "ROW_W", "LANES_W", folded) }};
{%- endif %}
  end

  // The next iteration's discrepancy is the first cell that this one updated.
  wire [SYMBOL_W-1:0] discrepancy = {% if !serial && !d.has_lead() %}setup_reg ? delta_reg[SYMBOL_W-1:0] : {% endif %}{% if folded %}delta_reg[LANES_W +: SYMBOL_W]{% else %}updated[SYMBOL_W-1:0]{% endif %};
  wire [LANES_W-1:0] theta = theta_reg[LANES_W-1:0];
{%- if erasures %}
  wire [LANES_W-1:0] delta = delta_reg[LANES_W-1:0];
{%- endif %}
{%- include "rtl/decoder/berlekamp/multipliers.v" %}
{% include "rtl/decoder/berlekamp/degree.v" %}
{%- if let Some(division) = d.division %}
{% include "rtl/decoder/berlekamp/division.v" %}
{%- endif %}
{%- if d.odd_syndromes_only %}
  wire {{ v::range((d.degree + 1) * d.m) }} lambda = { {% for cell in d.lambda_cells %}delta_reg[{{ cell }}*SYMBOL_W +: SYMBOL_W]{% if !loop.last %}, {% endif %}{% endfor %} };
{%- else %}
  wire {{ v::range((d.degree + 1) * d.m) }} lambda = delta_reg[{{ d.lambda_cells[d.degree] }}*SYMBOL_W +: {{ d.degree + 1 }}*SYMBOL_W];
{%- endif %}
{%- if let Some(first_ratio) = d.ratio %}
{% include "rtl/decoder/berlekamp/auxiliary.v" %}

  assign out_solution = {uncorrectable, degree, ratio_reg, gamma, auxiliary, lambda};
{%- else %}
{%- if d.has_omega %}
  wire {{ v::range(d.degree * d.m) }} omega = delta_reg[0 +: {{ d.degree }}*SYMBOL_W];
{%- endif %}

  assign out_solution = {uncorrectable, degree, {% if d.has_omega %}omega, {% endif %}lambda};
{%- endif %}
{%- endblock %}
