{#- What both scans begin with: `start` is high on the clock before a block's first beat, and
    `load` while the searches take their solutions. The template declares `ending` and `loading`. #}
  reg scanning_reg;
  wire ending, loading;
{%- if d.starts_late %}
  reg waiting_reg;  // A block is ready to start. As a register, it keeps the queues' logic off `load`.
  wire start = waiting_reg && (!scanning_reg || ending);
  wire load = start || loading;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) waiting_reg <= 1'b0;
    else if (run) waiting_reg <= {% if m.has("in_valid") %}in_valid && {% endif %}solved && !load;
  end
{%- else %}
  wire start = {% if m.has("in_valid") %}in_valid && {% endif %}solved{% if m.has("solution_ready") %} && (!scanning_reg || ending){% endif %};
  wire load = start || loading;
{%- endif %}

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) scanning_reg <= 1'b0;
    else if (run) scanning_reg <= start || (scanning_reg && !ending);
  end

  assign out_valid = scanning_reg;
{%- if m.has("in_valid") %}
  assign in_ready = run && start;
{%- endif %}
{%- if m.has("out_load") %}
  assign out_load = load;
{%- endif %}
{%- if m.has("out_first") %}

  reg first_reg;
  always @(posedge clk) if (run) first_reg <= load;
  assign out_first = first_reg;
{%- endif %}
{%- if let Some(id) = m.output("id") %}

  reg {{ v::range(id.width) }} id_reg;
  always @(posedge clk) if (run && start) id_reg <= in_id;
  assign out_id = id_reg;
{%- endif %}
