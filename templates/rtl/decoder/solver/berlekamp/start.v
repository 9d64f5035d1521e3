{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{#- From `in_syndromes` to `delta_start`. `mode` is the signal that has the mode while the row loads. #}

  // ---- What the rows start with: the syndromes, and above them a 1 for the locator ----
{%- let given = d.syndrome_bits() %}
{% if d.fold.serial_load %}
  reg {{ v::range(given) }} syndromes_reg;
  always @(posedge clk) if (run && start) syndromes_reg <= in_syndromes;
  wire {{ v::range(given) }} syndromes = syndromes_reg;
{%- else %}
  wire {{ v::range(given) }} syndromes = in_syndromes;
{%- endif %}
{%- if d.start.ones_vary() %}

  // A row with a 1 in each of the flagged cells.
  function [ROW_W-1:0] ones_at;
    input [CELLS-1:0] flagged;
    integer index;
    for (index = 0; index < CELLS; index = index + 1) ones_at[index*SYMBOL_W +: SYMBOL_W] = { {(SYMBOL_W-1){1'b0} }, flagged[index]};
  endfunction
{% endif %}
{{- ring::ones(d, d.start.delta_one, mode) }}
{%- if let Some(used) = d.start.used %}
{{- parts::by_mode(used, mode) }}
{{- v::spread("bits_of", d.cells(), d.m) }}
{%- endif %}
{%- if let Some(skipped) = d.start.skipped %}
{{- parts::by_mode(skipped, mode) }}
  wire [ROW_W+{{ given }}-1:0] lowered = { {ROW_W{1'b0} }, syndromes} >> (skipped * SYMBOL_W);
  wire [ROW_W-1:0] in_cells = lowered[ROW_W-1:0];
  wire unused_syndromes = &{1'b0, lowered};
{%- else %}
  wire [ROW_W-1:0] in_cells = {{ v::widened("syndromes", given, d.row_bits()) }};
{%- endif %}
  wire [ROW_W-1:0] delta_start = {% if d.start.used.is_some() %}(in_cells & bits_of(used_cells)){% else %}in_cells{% endif %} | delta_one_row;
{%- if let Some(last_syndrome) = d.start.last_syndrome %}
{{- parts::by_mode(last_syndrome, mode) }}
{%- endif %}
