{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{%- import "rtl/decoder/solver/berlekamp/ring.v" as ring -%}
{% block about %}
// Solves the key equation of a binary code with no division. Every second discrepancy of such a
// code is zero, so delta holds only the odd syndromes, and t iterations do. In each, for every cell i,
//
//   delta[i] <= gamma delta[i+1] + discrepancy theta[i]     the discrepancy is the old delta[0]
//   theta[i] <= swap ? delta[i+1] : theta[i]                and gamma takes it on a swap
//
//   +--> delta cells --> (x gamma) --------+       Both rows are rings, which pass the
//   |                                     (+)--+   multipliers a few cells at a time.
//   |    theta cells --> (x discrepancy) --+   |
//   +------------------------------------------+
{%- endblock %}

{% block body %}
{{- ring::control(c, d) }}
{%- if let Some(theta_one) = d.start.theta_one %}
{{- ring::ones(d, theta_one, d.loading_mode()) }}
{%- endif %}
  wire [ROW_W-1:0] theta_start = {% if d.degree > 1 && !d.fold.lane_load %}(even_syndromes(syndromes){% if d.start.used.is_some() %} & bits_of(used_cells >> 1){% endif %}) | {% endif %}theta_one_row;
{%- if d.fold.lane_load %}
{{- solver::lane_load(d)? }}
{%- if let Some(first) = d.start.picks.first() %}

  // Theta also takes the even syndromes: powers of odd ones, which are picked a clock early.
  reg [{{ first.len() }}*SYMBOL_W-1:0] picked_reg;

  always @(posedge clk) if (run) begin
    case (pick_turn_reg)
{%- for picks in d.start.picks %}
      {{ v::dec(d.turn_bits(), loop.index0) }}: picked_reg <= { {% for pick in picks.iter().rev() %}{% if let Some(odd) = pick %}syndromes[{{ odd }}*SYMBOL_W +: SYMBOL_W]{% else %}{{ v::zero(d.m) }}{% endif %}{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endfor %}
      default: picked_reg <= {{ v::zero(v::times(first.len(), d.m)) }};
    endcase
  end

  wire [LANES_W-1:0] squares = even_syndromes(picked_reg){% if d.start.used.is_some() %} & turn_of(bits_of(used_cells >> 1), load_turn_reg){% endif %};
  wire [LANES_W-1:0] theta_loaded = squares | turn_of(theta_start, load_turn_reg);
{%- else %}
  wire [LANES_W-1:0] theta_loaded = turn_of(theta_start, load_turn_reg);
{%- endif %}
{%- endif %}
{{ solver::delta_row(c, d)? }}
{{- solver::theta_row(d)? }}
{{- ring::factors(d, "discrepancy") }}
{{- ring::multipliers(c, d) }}
{{ solver::slack(c, d)? }}
  assign out_lambda = { {% for cell in d.lambda_cells %}delta_reg[{{ cell }}*SYMBOL_W +: SYMBOL_W]{% if !loop.last %}, {% endif %}{% endfor %} };
{%- endblock %}
