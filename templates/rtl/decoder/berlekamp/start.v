
  // ---- What the rows start with: the syndromes, and above them a 1 for the locator ----
{%- let given = d.syndromes * d.m %}
{%- decl mode %}
{%- if serial %}
{%- let mode = "mode_reg" %}

  reg {{ v::range(given) }} syndromes_reg;
  always @(posedge clk) if (run && start) syndromes_reg <= in_syndromes;
  wire {{ v::range(given) }} syndromes = syndromes_reg;
{%- else %}
{%- let mode = "in_mode" %}

  wire {{ v::range(given) }} syndromes = in_syndromes;
{%- endif %}

  // A row with a 1 in each of the flagged cells.
  function [ROW_W-1:0] ones_at;
    input [CELLS-1:0] flagged;
    integer index;
    for (index = 0; index < CELLS; index = index + 1) ones_at[index*SYMBOL_W +: SYMBOL_W] = { {(SYMBOL_W-1){1'b0} }, flagged[index]};
  endfunction
{{ parts::by_mode(d.start.delta_one, mode) }}
{%- if let Some(used) = d.start.used %}
{{- parts::by_mode(used, mode) }}
{{- parts::spread("bits_of", d.cells(), d.m) }}
{%- endif %}
{%- if let Some(skipped) = d.start.skipped %}
{{- parts::by_mode(skipped, mode) }}
  wire {{ v::range(given + row) }} lowered = { {ROW_W{1'b0} }, syndromes} >> (skipped * SYMBOL_W);
  wire [ROW_W-1:0] in_cells = lowered[ROW_W-1:0];
  wire unused_syndromes = &{1'b0, lowered};
{%- else %}
  wire [ROW_W-1:0] in_cells = {% call parts::widened(given, row) %}syndromes{% endcall %};
{%- endif %}
  wire [ROW_W-1:0] delta_start = {% if d.start.used.is_some() %}(in_cells & bits_of(used_cells)){% else %}in_cells{% endif %} | ones_at(delta_one);
{%- if let Some(last_syndrome) = d.start.last_syndrome %}
{{- parts::by_mode(last_syndrome, mode) }}
{%- endif %}
{%- if let Some(theta_one) = d.start.theta_one %}
{{- parts::by_mode(theta_one, mode) }}
  wire [ROW_W-1:0] theta_start = {% if d.degree > 1 && !serial %}(even_syndromes(syndromes){% if d.start.used.is_some() %} & bits_of(used_cells >> 1){% endif %}) | {% endif %}ones_at(theta_one);
{%- endif %}
{%- if serial %}

  // The rows are filled through their lanes, so no cell needs a multiplexer of its own.
  function [LANES_W-1:0] turn_of;
    input [ROW_W-1:0] cells;
    input {{ v::range(v::address_bits(d.fold.fold_factor)) }} index;
    case (index)
{%- for turn in 0..d.fold.fold_factor %}
      {% if loop.last %}default{% else %}{{ v::dec(v::address_bits(d.fold.fold_factor), turn) }}{% endif %}: turn_of = cells[{{ turn }}*LANES_W +: LANES_W];
{%- endfor %}
    endcase
  endfunction

  wire [LANES_W-1:0] delta_loaded = turn_of(delta_start, load_turn_reg);
{%- if let Some(first) = d.start.picks.first() %}

  // Theta also takes the even syndromes: powers of odd ones, which are picked a clock early.
  reg [{{ first.len() }}*SYMBOL_W-1:0] picked_reg;

  always @(posedge clk) if (run) begin
    case (pick_turn_reg)
{%- for picks in d.start.picks %}
      {{ v::dec(v::address_bits(d.fold.fold_factor), loop.index0) }}: picked_reg <= { {% for pick in picks.iter().rev() %}{% if let Some(odd) = pick %}syndromes[{{ odd }}*SYMBOL_W +: SYMBOL_W]{% else %}{{ v::zero(d.m) }}{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endfor %}
      default: picked_reg <= {{ v::zero(first.len() * d.m) }};
    endcase
  end

  wire [LANES_W-1:0] squares = even_syndromes(picked_reg){% if d.start.used.is_some() %} & turn_of(bits_of(used_cells >> 1), load_turn_reg){% endif %};
  wire [LANES_W-1:0] theta_loaded = squares | turn_of(theta_start, load_turn_reg);
{%- else if d.odd_syndromes_only %}
  wire [LANES_W-1:0] theta_loaded = turn_of(theta_start, load_turn_reg);
{%- endif %}
{%- endif %}
