
  // ---- The scrubber ----

  // It reads one word at a time, in a clock that the user leaves idle. A corrected word then waits
  // for another such clock, and is dropped if it may be out of date by then.
  reg scrubbing_reg;  // The word at walk_reg is being read, or waits.
  reg waiting_reg;  // held_reg has it.
  reg stale_reg;  // It has been written since{% if d.options.byte_write %}, or a byte write has taken held_reg{% endif %}.
  reg [DATA_W-1:0] held_reg;
{%- if d.options.single_port %}

  wire read_idle = open_reg && !rd_valid && !wr_valid;
  wire write_idle = read_idle;
{%- else %}

  wire read_idle = open_reg && !rd_valid;
  wire write_idle = open_reg && !wr_valid;
{%- endif %}
  wire overwritten = stale_reg || (write_reg && address_reg == walk_reg);
  wire needs_repair = {{ d.scrub_answer.to }} && q_corrected;
  wire needs_none = {{ d.scrub_answer.to }} && !q_corrected;
  wire repairs = waiting_reg && write_idle;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      scrubbing_reg <= 1'b0;
      waiting_reg <= 1'b0;
    end else begin
      scrubbing_reg <= scrub_read || (scrubbing_reg && !needs_none && !repairs);
      waiting_reg <= needs_repair || (waiting_reg && !repairs);
    end
  end

  always @(posedge clk) begin
    stale_reg <= scrubbing_reg && {% if d.options.byte_write %}(overwritten || fetch_reg){% else %}overwritten{% endif %};
    if ({{ d.scrub_answer.to }}{% if d.options.byte_write %} || {{ d.merge_answer.to }}{% endif %}) held_reg <= q_data;
  end

  assign old_data = held_reg;
  assign scrub_read = scrub && read_idle && !scrubbing_reg;
  assign scrub_write = repairs && !overwritten;
  assign scrub_done = needs_none || (repairs && !stale_reg);
