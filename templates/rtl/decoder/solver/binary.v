{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{% block about %}
{{- ring::about() }}
// In a binary code every second discrepancy is zero, so delta holds only the odd syndromes and t
// iterations are enough. Each iteration updates every cell i as follows, where + is XOR:
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]
//   theta[i] <= swap ? delta[i+1] : theta[i]
//
//   +--> delta cells --> (x gamma) --------+
//   |                                     (+)--+
//   |    theta cells --> (x discrepancy) --+   |
//   +------------------------------------------+
{%- endblock %}

{% block body %}
{{- ring::control(c, d) }}
{%- if let Some(theta_one) = d.start.theta_one %}
{{- ring::ones(d, theta_one, d.loading_mode()) }}
{%- endif %}
  wire [ROW_W-1:0] theta_start = {% if d.degree > 1 && !d.fold.serial_load %}(even_syndromes(syndromes){% if d.start.used.is_some() %} & bits_of(used_cells >> 1){% endif %}) | {% endif %}theta_one_row;
{%- if d.fold.serial_load %}
{{- solver::serial_load(d)? }}
{%- if let Some(first) = d.start.picks.first() %}

  // Theta starts with the even syndromes, which are powers of the odd ones. The odd syndromes that
  // a turn needs are selected one clock before that turn is loaded.
  reg [{{ first.len() }}*SYMBOL_W-1:0] picked_reg;

  always @(posedge clk) if (run) begin
    case (pick_turn_reg)
{%- for picks in d.start.picks %}
      {{ v::dec(d.turn_bits(), loop.index0) }}: picked_reg <= { {% for pick in picks.iter().rev() %}{% if let Some(odd) = pick %}syndromes[{{ odd }}*SYMBOL_W +: SYMBOL_W]{% else %}{{ v::zero(d.m) }}{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endfor %}
      default: picked_reg <= {{ v::zero(v::times(first.len(), d.m)) }};
    endcase
  end

  wire [PES_W-1:0] squares = even_syndromes(picked_reg){% if d.start.used.is_some() %} & turn_of(bits_of(used_cells >> 1), load_turn_reg){% endif %};
  wire [PES_W-1:0] theta_loaded = squares | turn_of(theta_start, load_turn_reg);
{%- else %}
  wire [PES_W-1:0] theta_loaded = turn_of(theta_start, load_turn_reg);
{%- endif %}
{%- endif %}
{{ solver::delta_row(c, d)? }}
{{- solver::theta_row(d)? }}
{{- ring::factors(d, "discrepancy") }}
{{- ring::multipliers(c, d) }}
{{ solver::slack(c, d)? }}
  assign out_lambda = { {% for cell in d.lambda_cells %}delta_reg[{{ cell }}*SYMBOL_W +: SYMBOL_W]{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endblock %}
