{#- What both scans begin with: `start` is high on the clock before a block's first beat, and
    `load` while the searches take their solutions. The template drives `ending`, and `loading` or,
    for a scan that starts late, `ends_next`. #}
  reg scanning_reg;
{%- if d.starts_late %}
  wire ending, ends_next;

  // The start of a scan is decided one clock ahead, so that a register drives the wide multiplexers
  // that load the search.
  reg start_reg;
  reg {{ v::range(d.slots) }} loads_reg;  // A bit for each solution that is still to be loaded.
  wire start = start_reg;
  wire load = loads_reg[0];
  wire starts_next = {% if m.has("in_valid") %}in_valid && {% endif %}solved && !load && (!scanning_reg || ending || ends_next);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) {start_reg, loads_reg} <= {1'b0, {{ v::zero(d.slots) }} };
    else if (run) {start_reg, loads_reg} <= {starts_next, {% if d.slots > 1 %}{ {{ d.slots }}{starts_next} } | loads_reg >> 1{% else %}starts_next{% endif %} };
  end
{%- else %}
  wire ending, loading;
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
