{% extends "rtl/stream.v" %}
{%- import "rtl/parts.v" as parts -%}
{% block about %}
// The branches are rings that lie end to end in one RAM. A branch gives zeros until its pointer has
// been round once, so a reset need not clear the RAM.
//
//              +--> no delay ----+
//   s_axis --> +--> M symbols ---+ --> m_axis{% if d.inverse %}     (here the longest branch is the first){% endif %}
//              +--> 2 M ... -----+
{%- endblock %}

{% block circuit %}
  localparam W = {{ self::stream(m).input.width() }};  // Bits in a symbol.
  localparam A = {{ d.address_bits }};  // Bits in an address.
  localparam P = {{ d.pointer_bits() }};  // Bits in a branch's own pointer.
  localparam BRANCHES = {{ d.branch.length }};

  assign s_axis_tready = run;
  wire take = run && s_axis_tvalid;
{{ parts::counter(c, d.branch, "take") }}

  // ---- The current branch: where it starts, its last place, and its pointer ----

  reg [A-1:0] base_reg;
  reg [P-1:0] limit_reg;
  reg warm_reg;  // Every branch has had a symbol since the reset.
  wire [P:0] saved;
  wire [P:0] entry = warm_reg ? saved : {(P+1){1'b0} };
  wire [P-1:0] pointer = entry[P-1:0];
  wire been_round = entry[P];
  wire [P:0] entry_next = pointer == limit_reg ? {1'b1, {P{1'b0} } } : {been_round, pointer + 1'b1};
  wire [A-1:0] base_next = branch_last || branch_direct ? {A{1'b0} } : base_reg + {{ v::widened("limit_reg", d.pointer_bits(), d.address_bits) }} + 1'b1;
  wire [P-1:0] limit_next = branch_last ? {{ v::dec(d.pointer_bits(), d.first_limit()) }} : limit_reg {% if d.inverse %}-{% else %}+{% endif %} {{ v::dec(d.pointer_bits(), d.limit_step()) }};
{{ parts::state(c, d.address_bits, "base_reg", 0, "take", "base_next") }}
{{ parts::state(c, d.pointer_bits(), "limit_reg", d.first_limit(), "take", "limit_next") }}
{{ parts::state(c, 1, "warm_reg", 0, "take && branch_last", "1'b1") }}
{%- if d.pointers_in_ram %}

  // Each entry is read a symbol ahead, at the count of the branch before its own.
  (* ram_style = "block", no_rw_check *) reg [P:0] entries [0:{{ d.branch.lfsr.period() }}];
  reg [P:0] saved_reg;
  reg {{ v::range(d.branch.lfsr.width) }} previous_reg;
{{ parts::state(c, d.branch.lfsr.width, "previous_reg", d.branch.final_state, "take", "branch_reg") }}

  always @(posedge clk) if (take) begin
    entries[previous_reg] <= entry_next;
    saved_reg <= entries[branch_reg];
  end

  assign saved = saved_reg;
{%- else %}
{{ parts::stage(true, "[BRANCHES*(P+1)-1:0]", "entries_reg", "{entry_next, entries_reg[BRANCHES*(P+1)-1:P+1]}", "take") }}
  assign saved = entries_reg[P:0];
{%- endif %}

  // ---- Read the oldest symbol, then write the new one in its place ----

  (* ram_style = "block", no_rw_check *) reg [W-1:0] store [0:{{ d.size - 1 }}];
  reg [A-1:0] read_at_reg, write_at_reg;
  reg [W-1:0] oldest_reg, data_reg;
{{- parts::trail(c, 3, "valid", "s_axis_tvalid") }}
{{ parts::delay(2, self::stream(m).input.width(), "newest", "in_data") }}
{{- parts::delay(2, 1, "direct", "branch_direct") }}
{{- parts::delay(2, 1, "stored", "been_round") }}
{{- parts::delay(3, 1, "last", "branch_last") }}

  always @(posedge clk) if (run) begin
    read_at_reg <= base_reg + {{ v::widened("pointer", d.pointer_bits(), d.address_bits) }};
    write_at_reg <= read_at_reg;
    oldest_reg <= store[read_at_reg];
    if (valid[2] && !direct) store[write_at_reg] <= newest;
    data_reg <= direct ? newest : stored ? oldest_reg : {W{1'b0} };
  end

  assign {out_valid, out_last, out_data} = {valid[3], last, data_reg};
{%- endblock %}
