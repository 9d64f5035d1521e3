{%- import "rtl/hdl/parts.v" as parts -%}
{#- The counters of every solver, from `start`, `setup_reg` and `busy_reg` to `solved`. #}
{%- if d.mode_bits > 0 %}
  reg {{ v::range(d.mode_bits) }} mode_reg;
  always @(posedge clk) if (run && start) mode_reg <= in_mode;
{%- endif %}
{%- if d.ratio.is_none() || d.iteration.is_none() %}
{{- parts::by_mode(d.iterations, "mode_reg") }}
{%- endif %}
{% call parts::counter(d.step) %}run && busy_reg{% endcall %}
  wire advance = {% if d.fold.steps == 1 %}busy_reg{% else %}{{ d.step.last() }}{% endif %};  // The rows rotate by one turn.
{% call parts::counter(d.turn) %}run && advance{% endcall %}
  wire finish = {% if !d.is_folded() %}advance{% else if d.fold.steps == 1 %}{{ d.turn.last() }}{% else %}advance && {{ d.turn.last() }}{% endif %};  // An iteration ends.
  wire new_factors = setup_reg || finish;  // The next iteration's multiplier inputs are loaded.
{%- if let Some(iteration) = d.iteration %}
{% call parts::counter(iteration) %}run && finish{% endcall %}
  wire solved = finish && {{ iteration.last() }};
{%- else %}

  reg [SLACK_W-1:0] iterations_left_reg;
  always @(posedge clk) if (run && new_factors) iterations_left_reg <= setup_reg ? iterations : iterations_left_reg - 1'b1;
  wire solved = finish && iterations_left_reg == {{ v::dec(d.slack_bits, 1) }};
{%- endif %}
