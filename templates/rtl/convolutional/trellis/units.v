{#- The units, which read the array `source` and the flag `is_data`, and the registers of their decisions. #}
  // Sources 2 j and 2 j + 1 differ only in their oldest bit. From both, a message bit of 0 leads
  // to unit j, and a 1 leads to unit j + UNITS / 2.
  wire [METRIC_W-1:0] best [0:UNITS-1];
  wire [UNITS-1:0] decision;

  generate
    for (unit = 0; unit < UNITS; unit = unit + 1) begin : g_unit
      localparam SOURCE = 2 * unit % UNITS;
      localparam REGISTER = (unit < UNITS / 2 ? 0 : STATES) + SOURCE;
      localparam {{ v::range(d.code.outputs()) }} LABEL_0 = label_of(REGISTER);
      localparam {{ v::range(d.code.outputs()) }} LABEL_1 = label_of(REGISTER + 1);

      {{ c.name }}_{{ d.acs_role }} u_acs (
        .in_metric_0(source[SOURCE]), .in_metric_1(source[SOURCE+1]), .in_cost_0(cost[LABEL_0]), .in_cost_1(cost[LABEL_1]),
        .in_is_data(is_data), .out_metric(best[unit]), .out_decision(decision[unit])
      );
    end
  endgenerate
{% if d.cycles > 1 %}
  // The decisions of a step's cycles are gathered, for each half of the states.
  reg [STATES/2-1:0] low_reg, high_reg;

  always @(posedge clk) if (run) begin
    low_reg <= {decision[UNITS/2-1:0], low_reg[STATES/2-1:UNITS/2]};
    high_reg <= {decision[UNITS-1:UNITS/2], high_reg[STATES/2-1:UNITS/2]};
  end

  assign out_decisions = {high_reg, low_reg};
{%- else %}
  reg [STATES-1:0] decisions_reg;
  always @(posedge clk) if (run) decisions_reg <= decision;
  assign out_decisions = decisions_reg;
{%- endif %}

  // ---- The flags and the note that go with a step ----

  // Bit i is high if the last cycle of a step came i + 1 clocks ago.
  reg {{ v::range(d.stages()) }} ending_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) ending_reg <= {{ v::zero(d.stages()) }};
    else if (run) ending_reg <= {{ v::shifted_in("ending_reg", d.stages(), "in_valid && in_ready", 1) }};
  end

  assign out_valid = ending_reg[{{ v::last(d.stages()) }}];
{%- if let Some(note) = d.note %}
{{- parts::delay(note) }}
  assign out_note = {{ note.to }};
{%- endif %}
