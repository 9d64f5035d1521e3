{%- import "rtl/hdl/parts.v" as parts -%}
{#- Decides on each swap, and gives `out_too_many`. #}

  // ---- The locator's degree ----

  // The slack is a signed number: the iterations done, minus {% if !d.odd_syndromes_only %}twice {% endif %}the locator's degree.
  // An iteration swaps if its discrepancy is not zero and the slack is not negative.
  reg [SLACK_W-1:0] slack_reg;
  wire may_swap = setup_reg || (swap_reg ? {% if d.odd_syndromes_only %}slack_reg == {SLACK_W{1'b0} }{% else %}1'b0{% endif %} : !slack_reg[SLACK_W-1] || &slack_reg);
  wire swap_next = may_swap && discrepancy != {SYMBOL_W{1'b0} }{% if d.erasure_entries > 0 %} && !erase_next{% endif %};

  always @(posedge clk) if (run && new_factors) begin
    swap_reg <= swap_next;
    if (setup_reg) slack_reg <= {SLACK_W{1'b0} };
    else {% if d.erasure_entries > 0 %}if (!erase_reg) {% endif %}slack_reg <= {% if d.odd_syndromes_only %}(swap_reg ? ~slack_reg : slack_reg) + 1'b1{% else %}swap_reg ? ~slack_reg : slack_reg + 1'b1{% endif %};
  end
{% if let Some(least_slack) = d.least_slack %}
{{- parts::by_mode(least_slack, "mode_reg") }}
{%- endif %}
  assign out_too_many = slack_reg[SLACK_W-1]{% if d.least_slack.is_some() %} || slack_reg < least_slack{% endif %}{% if d.erasure_entries > 0 %} || erase_reg{% endif %};
{%- if d.ratio.is_none() %}
{{- solver::degree(d)? }}
{%- endif %}
