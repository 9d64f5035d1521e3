{#- What both kinds of trellis start with: the count of a step's cycles, and the registered costs. #}
{%- let (n, length) = (d.code.outputs(), d.code.constraint_length()) %}
  localparam STATES = {{ d.code.states() }};
  localparam UNITS = {{ d.units }};  // The add-compare-select units.
  localparam METRIC_W = {{ d.acs.metric_bits }};
  localparam COST_W = {{ d.acs.cost_bits }};

  // The coded bits that the encoder makes from the contents of its register, which has the newest bit on top.
  function {{ v::range(n) }} label_of;
    input integer register;
    label_of = { {% for generator in d.code.generators.iter().rev() %}^(register & 'o{{ "{:o}"|format(generator) }}){% if !loop.last %}, {% endif %}{% endfor %} };
  endfunction

  // ---- The cost of each label: the sizes of the received values that it contradicts ----
{% if d.cycles > 1 %}
  // A step takes {{ d.cycles }} cycles. Cycle c extends the paths from the states c * UNITS and up. The code is linear,
  // so their labels are those of cycle 0 with some bits flipped, and the signs are flipped instead.
  reg {{ v::range(d.count_bits()) }} count_reg;
  wire {{ v::range(d.cycle_bits()) }} cycle = count_reg{{ v::range(d.cycle_bits()) }};
  wire {{ v::range(n) }} signs = in_signs ^ label_of({{ v::widened("cycle", d.cycle_bits(), 32) }} * UNITS);
  assign in_ready = &cycle;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) count_reg <= {{ v::zero(d.count_bits()) }};
    else if (run && in_valid) count_reg <= count_reg + 1'b1;
  end
{%- else %}
  wire {{ v::range(n) }} signs = in_signs;
  assign in_ready = 1'b1;
{%- endif %}

  wire [COST_W-1:0] cost [0:{{ v::last(v::values(n)) }}];

  genvar label, unit;
  generate
    for (label = 0; label < {{ v::values(n) }}; label = label + 1) begin : g_label
      localparam {{ v::range(n) }} BITS = label;
      wire {{ v::range(n) }} is_wrong = signs ^ BITS;
      reg [COST_W-1:0] cost_reg{% if d.store.is_some() %}, late_cost_reg{% endif %};
      always @(posedge clk) if (run) cost_reg <= {% for at in 0..d.code.outputs() %}(is_wrong[{{ at }}] ? {{ v::widened(d.size(at.clone()), d.size_bits, d.acs.cost_bits) }} : {{ v::zero(d.acs.cost_bits) }}){% if !loop.last %} + {% endif %}{% endfor %};
{%- if d.store.is_some() %}
      always @(posedge clk) if (run) late_cost_reg <= cost_reg;
{%- endif %}
      assign cost[label] = {% if d.store.is_some() %}late_{% endif %}cost_reg;
    end
  endgenerate
