{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A state is the encoder's latest {{ d.code.memory() }} bits, with the newest on top. Its metric is the cost of the best path
// that ends in it. In each step, every state takes the better of its two ways in. Its decision says
// which way that was, and is the bit that has just left the encoder's register on that path.
//
// While in_is_data is low, every decision is 0. After {{ d.code.memory() }} such steps all metrics stem from that of the
// zero state, so no other metric needs a reset.
{%- endblock %}

{% block body %}
{%- include "rtl/convolutional/trellis/costs.v" %}

  // ---- Add, compare and select ----

  reg is_data_reg;
  always @(posedge clk) if (run) is_data_reg <= in_is_data;
  wire is_data = is_data_reg;
  wire [METRIC_W-1:0] source [0:UNITS-1];
{%- if d.cycles > 1 %}
  wire [METRIC_W-1:0] metric [0:STATES-1];
  reg {{ v::range(d.cycle_bits()) }} cycle_reg;
  always @(posedge clk) if (run) cycle_reg <= cycle;

  generate
    for (unit = 0; unit < UNITS; unit = unit + 1) begin : g_source
      localparam [31:0] UNIT = unit;
      assign source[unit] = metric[{cycle_reg, UNIT{{ v::range(v::address_bits(d.units)) }} }];
    end
  endgenerate
{%- endif %}

{% include "rtl/convolutional/trellis/units.v" %}

  // ---- The metrics ----
{% if d.cycles > 1 %}
  // The new metrics are shifted down within each half of the states, and replace the old ones all at
  // once in the step's last cycle.
  wire [METRIC_W-1:0] fresh [0:STATES-1];
{%- endif %}
  wire update = run && ending_reg[0];

  genvar state;
  generate
    for (state = 0; state < STATES; state = state + 1) begin : g_state
      reg [METRIC_W-1:0] metric_reg;
{%- set next %}{% if d.cycles > 1 %}fresh{% else %}best{% endif %}[state]{% endset %}
{%- if d.cycles > 1 %}
      localparam FROM_END = STATES / 2 - state % (STATES / 2);

      if (FROM_END <= UNITS / 2) begin : g_last_cycle
        assign fresh[state] = best[(state < STATES / 2 ? UNITS / 2 : UNITS) - FROM_END];
      end else begin : g_earlier_cycle
        reg [METRIC_W-1:0] waiting_reg;
        always @(posedge clk) if (run) waiting_reg <= fresh[state+UNITS/2];
        assign fresh[state] = waiting_reg;
      end
{%- endif %}

      if (state == 0) begin : g_zero
        always @({{ c.edges }}) begin
          if ({{ c.reset }}) metric_reg <= {METRIC_W{1'b0} };
          else if (update) metric_reg <= {{ next }};
        end
      end else begin : g_other
        always @(posedge clk) if (update) metric_reg <= {{ next }};
      end

      assign {% if d.cycles > 1 %}metric{% else %}source{% endif %}[state] = metric_reg;
    end
  endgenerate
{%- endblock %}
