{% extends "rtl/hdl/module.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A state is the encoder's latest {{ d.code.memory() }} bits, with the newest on top. Its metric is the cost of the best path
// that ends in it. In each step, every state takes the better of its two ways in. Its decision says
// which way that was, and is the bit that has just left the encoder's register on that path. While
// in_is_data is low, every decision is 0.
//
// The metrics are in a RAM with two halves. Each step reads one half and writes the other.
//
//   RAM --> {{ d.units }} add-compare-select units --> regroup into words --> RAM
{%- endblock %}

{% block body %}
{%- include "rtl/convolutional/trellis/costs.v" %}
{%- let top = d.cycle_bits() %}

  // ---- Read the metrics of UNITS states, and add, compare and select ----
{% if let Some(store) = d.store %}
{{- parts::array(store, "metrics") }}
{%- endif %}
  reg [UNITS*METRIC_W-1:0] read_reg, word_reg;
  reg [1:0] is_data_reg;
  reg [1:0] is_first_reg;  // High in the first step, in which the RAM is still empty.

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) is_first_reg <= 2'b11;
    else if (run) is_first_reg <= {is_first_reg[0], is_first_reg[0] && !(in_valid && in_ready)};
  end

  always @(posedge clk) if (run) read_reg <= metrics[count_reg];

  always @(posedge clk) if (run) begin
    word_reg <= is_first_reg[1] ? {UNITS*METRIC_W{1'b0} } : read_reg;
    is_data_reg <= {is_data_reg[0], in_is_data};
  end

  wire is_data = is_data_reg[1];
  wire [METRIC_W-1:0] source [0:UNITS-1];

{% include "rtl/convolutional/trellis/units.v" %}

  // ---- Write the new metrics ----

  // A cycle gives half a word for the low states, and half a word for the high states. After each odd
  // cycle, the word of the low states is written, and one clock later that of the high states.
  localparam HALF_W = UNITS * METRIC_W / 2;
  wire [2*HALF_W-1:0] results;
  reg [2*HALF_W-1:0] results_reg, earlier_reg;
  reg [HALF_W-1:0] earliest_reg;
  reg [3:0] is_odd_reg;
  reg [{{ top }}:1] place_1_reg, place_2_reg, place_3_reg, place_4_reg;

  generate
    for (unit = 0; unit < UNITS; unit = unit + 1) begin : g_lane
      assign source[unit] = word_reg[unit*METRIC_W +: METRIC_W];
      assign results[unit*METRIC_W +: METRIC_W] = best[unit];
    end
  endgenerate

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) is_odd_reg <= 4'b0000;
    else if (run) is_odd_reg <= {is_odd_reg[2:0], cycle[0]};
  end

  always @(posedge clk) if (run) begin
    {results_reg, earlier_reg, earliest_reg} <= {results, results_reg, earlier_reg[HALF_W +: HALF_W]};
    {place_1_reg, place_2_reg, place_3_reg, place_4_reg} <= {count_reg[{{ top }}:1], place_1_reg, place_2_reg, place_3_reg};
  end

  wire writes_high = is_odd_reg[3];
  wire [{{ top }}:1] place = writes_high ? place_4_reg : place_3_reg;
  wire [2*HALF_W-1:0] word = writes_high ? {earlier_reg[HALF_W +: HALF_W], earliest_reg} : {results_reg[HALF_W-1:0], earlier_reg[HALF_W-1:0]};

  always @(posedge clk) if (run && |is_odd_reg[3:2]) metrics[{!place[{{ top }}], writes_high, place[{{ v::last(top) }}:1]}] <= word;
{%- endblock %}
