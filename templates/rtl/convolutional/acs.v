{% extends "rtl/hdl/module.v" %}
{% block about %}
// Two paths lead into each state. This unit adds the cost of the latest step to the metric of each,
// compares the sums, and selects the smaller. If the sums are equal, path 0 survives.
//
// The metrics have {{ d.metric_bits }} bits, and may wrap round. That does no harm, because the two sums never differ
// by more than {{ d.bound }}: flipping the oldest bit of the better path gives a rival that differs from it in
// only {{ d.taps }} coded bits, each of which costs at most {{ d.strongest }}. So the top bit of their difference is its sign.
{%- endblock %}

{% block body %}
{%- let (w, top) = (d.metric_bits, v::last(d.metric_bits)) %}
  wire {{ v::range(w) }} sum_0 = in_metric_0 + {{ v::widened("in_cost_0", d.cost_bits, w) }};
  wire {{ v::range(w) }} sum_1 = in_metric_1 + {{ v::widened("in_cost_1", d.cost_bits, w) }};
{%- if d.slices.is_empty() %}
  wire {{ v::range(w) }} difference = sum_1 - sum_0;
  wire unused_difference = &{1'b0, difference{{ v::range(top) }} };

  // Written as a choice of zero, the decision uses the clear input of its register. Each bit of the metric
  // then takes in_is_data into its own LUT, and no gate stands between the comparator and the multiplexer.
  assign out_decision = in_is_data ? difference[{{ top }}] : 1'b0;
  assign out_metric = in_is_data && difference[{{ top }}] ? sum_1 : sum_0;
{%- else %}

  // The borrow of sum_1 - sum_0, a few bits at a time. Each part fills one six-input LUT, and `keep` stops
  // a tool from using a carry chain or regrouping the parts, either of which takes more LUTs.
{%- for slice in d.slices %}
{%- set part %}[{{ v::last(slice.end) }}:{{ slice.start }}]{% endset %}
  (* keep *) wire borrow_{{ slice.end }};
  assign borrow_{{ slice.end }} = {% if !loop.first %}sum_1{{ part }} == sum_0{{ part }} ? borrow_{{ slice.start }} : {% endif %}sum_1{{ part }} < sum_0{{ part }};
{%- endfor %}

  assign out_decision = in_is_data && ({{ d.sign() }});
  assign out_metric = out_decision ? sum_1 : sum_0;
{%- endif %}
{%- endblock %}
