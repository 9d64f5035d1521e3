
  // ---- The scrubber ----

  // It reads one word at a time, in a clock that the user leaves idle. A corrected word then waits
  // for another such clock, and is dropped if it may be out of date by then.
  localparam [1:0] SCRUB_IDLE = 2'b00;
  localparam [1:0] SCRUB_READ = 2'b10;  // The word at walk_reg is being read.
  localparam [1:0] SCRUB_REPAIR = 2'b11;  // held_reg has the corrected word, which waits to be written.

  reg [1:0] scrub_state_reg;
  wire scrubbing, waiting;
  assign {scrubbing, waiting} = scrub_state_reg;

  reg stale_reg;  // The word has been written since{% if d.options.byte_write %}, or a byte write has taken held_reg{% endif %}.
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
  wire repairs = waiting && write_idle;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) scrub_state_reg <= SCRUB_IDLE;
    else if (scrub_read) scrub_state_reg <= SCRUB_READ;
    else if (needs_repair) scrub_state_reg <= SCRUB_REPAIR;
    else if (needs_none || repairs) scrub_state_reg <= SCRUB_IDLE;
  end

  always @(posedge clk) begin
    stale_reg <= scrubbing && {% if d.options.byte_write %}(overwritten || fetch_reg){% else %}overwritten{% endif %};
    if ({{ d.scrub_answer.to }}{% if d.options.byte_write %} || {{ d.merge_answer.to }}{% endif %}) held_reg <= q_data;
  end

  assign old_data = held_reg;
  assign scrub_read = scrub && read_idle && !scrubbing;
  assign scrub_write = repairs && !overwritten;
  assign scrub_done = needs_none || (repairs && !stale_reg);
