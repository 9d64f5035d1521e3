{% extends "rtl/stream/shell.v" %}
{%- import "rtl/hdl/parts.v" as parts -%}
{% block about %}
// A convolutional interleaver deals its symbols to I branches in turn. Branch j delays by j times M
// of its own symbols. The deinterleaver has the same delays in the opposite order, so a burst of
// errors between the two ends up spread out. Each beat is one symbol, and m_axis_tlast marks the
// last branch.
//
// The branches are ring buffers that lie end to end in one RAM. A branch outputs zeros until its
// pointer has wrapped round once, so a reset does not have to clear the RAM.
//
//              +--> no delay ----+
//   s_axis --> +--> M symbols ---+ --> m_axis{% if d.inverse %}     (here the longest branch is the first){% endif %}
//              +--> 2 M ... -----+
{%- endblock %}

{% block circuit %}
{%- let (bits, own) = (d.store.address_bits(), d.pointer_bits()) %}
  localparam DATA_W = {{ d.store.width }};
  localparam ADDR_W = {{ bits }};
  localparam POINTER_W = {{ own }};  // Bits in a branch's own pointer.

  assign in_ready = run;
  wire take = run && in_valid;
{% call parts::counter(d.branch) %}take{% endcall %}

  wire is_last = {{ d.branch.last() }};
  wire is_direct = {{ d.branch.flag("direct") }};  // The branch has no delay.

  // ---- The current branch: its first address, its pointer's limit, and its pointer ----

  reg [ADDR_W-1:0] base_reg;
  reg [POINTER_W-1:0] limit_reg;
  reg warm_reg;  // Every branch has had a symbol since the reset.
  wire [POINTER_W:0] entry;
  wire [POINTER_W-1:0] pointer = entry[POINTER_W-1:0];
  wire been_round = entry[POINTER_W];
  wire [POINTER_W:0] entry_next = pointer == limit_reg ? {1'b1, {POINTER_W{1'b0} } } : {been_round, pointer + 1'b1};

  // Subtracting ~limit_reg adds limit_reg + 1 with a single adder.
  always @({{ c.edges }}) begin
    if ({{ c.reset }}) base_reg <= {ADDR_W{1'b0} };
    else if (take && (is_last || is_direct)) base_reg <= {ADDR_W{1'b0} };
    else if (take) base_reg <= base_reg - ~{{ v::widened("limit_reg", own, bits) }};
  end

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      limit_reg <= {{ v::dec(own, d.first_limit()) }};
      warm_reg <= 1'b0;
    end else if (take) begin
      limit_reg <= is_last ? {{ v::dec(own, d.first_limit()) }} : limit_reg {% if d.inverse %}-{% else %}+{% endif %} {{ v::dec(own, d.limit_step()) }};
      if (is_last) warm_reg <= 1'b1;
    end
  end
{%- if let Some(pointers) = d.pointers %}

  // An entry is a branch's pointer and its been_round flag. Each entry is read one symbol early, so
  // it is stored at the count of the branch before its own.
{{- parts::array(pointers, "entries") }}
  reg [POINTER_W:0] saved_reg;
  reg {{ v::range(d.branch.cycle.width) }} previous_reg;

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) previous_reg <= {{ v::hex(d.branch.cycle.width, d.branch.final_state) }};
    else if (take) previous_reg <= branch_reg;
  end

  always @(posedge clk) if (take) begin
    entries[previous_reg] <= entry_next;
    saved_reg <= entries[branch_reg];
  end

  assign entry = warm_reg ? saved_reg : {(POINTER_W+1){1'b0} };
{%- else %}

  // An entry is a branch's pointer and its been_round flag. The entries of the other branches wait
  // in a shift register.
  reg {{ v::range(d.waiting_bits()) }} waiting_reg;
  reg [POINTER_W:0] entry_reg;
  always @(posedge clk) if (take) waiting_reg <= {{ v::shifted_in("waiting_reg", d.waiting_bits(), "entry_next", d.entry_bits()) }};

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) entry_reg <= {(POINTER_W+1){1'b0} };
    else if (take && (warm_reg || is_last)) entry_reg <= waiting_reg[{{ v::last(d.waiting_bits()) }} -: POINTER_W+1];
  end

  assign entry = entry_reg;
{%- endif %}

  // ---- Read the oldest symbol, then write the new one in its place ----
{{ parts::array(d.store, "store") }}
  reg [ADDR_W-1:0] rd_ptr_reg, wr_ptr_reg;
  reg [DATA_W-1:0] oldest_reg, data_reg;
{{- parts::delay(d.newest) }}
{{- parts::delay(d.direct) }}
{{- parts::delay(d.stored) }}
{{- parts::delay(d.out_last) }}
{{- parts::delay(d.valid) }}
{{- parts::delay(d.out_valid) }}

  always @(posedge clk) if (run) begin
    rd_ptr_reg <= base_reg + {{ v::widened("pointer", own, bits) }};
    wr_ptr_reg <= rd_ptr_reg;
    oldest_reg <= store[rd_ptr_reg];
    if ({{ d.valid.to }} && !{{ d.direct.to }}) store[wr_ptr_reg] <= {{ d.newest.to }};
    data_reg <= {{ d.direct.to }} ? {{ d.newest.to }} : {{ d.stored.to }} ? oldest_reg : {DATA_W{1'b0} };
  end

  assign out_valid = {{ d.out_valid.to }};
  assign out_last = {{ d.out_last.to }};
  assign out_data = data_reg;
{%- endblock %}
