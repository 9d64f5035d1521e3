{#- Works the erasures into the locator. `found` is the factor of an iteration that has none. #}

  // ---- Erasures, which are symbols that the source marked as unreliable ----

  // Each of the first iterations handles one erasure. It multiplies delta by (1 + X x), where X is
  // the erasure's locator: the field element that stands for its position.
{%- let entries = v::n(d.erasure_entries) %}
{%- let index_bits = d.entry_index_bits() %}

  localparam FLAGS = {{ d.erasure_lanes }};  // An entry is {a beat's locator, a flag for each lane}.
  localparam ENTRY_W = SYMBOL_W + FLAGS;

  reg [ENTRY_W-1:0] entry_reg;
  reg [SLACK_W-1:0] erased_reg;  // The number of erasures handled so far.
  reg erase_reg;  // This iteration handles an erasure.
  wire [FLAGS-1:0] flags = entry_reg[FLAGS-1:0];
  wire [FLAGS-1:0] later_flags = flags & (flags - 1'b1);
  wire erase_next = |flags;
{%- if d.erasure_lanes > 1 %}
  wire [FLAGS*SYMBOL_W-1:0] locators = lane_locators(entry_reg[FLAGS +: SYMBOL_W]);
  reg [SYMBOL_W-1:0] erasure_locator;
  integer flag;

  always @* begin
    erasure_locator = {SYMBOL_W{1'b0} };
    for (flag = 0; flag < FLAGS; flag = flag + 1) begin
      if (flags[flag] && !later_flags[flag]) erasure_locator = erasure_locator | locators[flag*SYMBOL_W +: SYMBOL_W];
    end
  end
{%- else %}
  wire [SYMBOL_W-1:0] erasure_locator = entry_reg[FLAGS +: SYMBOL_W];
{%- endif %}
{%- if entries > 1 %}

  reg [{{ entries }}*ENTRY_W-1:ENTRY_W] erasure_queue_reg;
  reg {{ v::range(index_bits) }} next_entry_reg;
  wire skips_first = in_erasures[FLAGS-1:0] == {FLAGS{1'b0} };  // The lowest entry may be empty even if more erasures follow.

  always @(posedge clk) if (run) begin
    if (start) begin
      erasure_queue_reg <= in_erasures[{{ entries }}*ENTRY_W-1:ENTRY_W];
      entry_reg <= skips_first ? in_erasures[ENTRY_W +: ENTRY_W] : in_erasures[0 +: ENTRY_W];
      next_entry_reg <= skips_first ? {{ v::dec(index_bits, 2) }} : {{ v::dec(index_bits, 1) }};
    end else if (new_factors && |later_flags) begin
      entry_reg[FLAGS-1:0] <= later_flags;
    end else if (new_factors && erase_next) begin
      next_entry_reg <= next_entry_reg + 1'b1;
      case (next_entry_reg)
{%- for index in 1..entries %}
        {{ v::dec(index_bits, index) }}: entry_reg <= erasure_queue_reg[{{ index }}*ENTRY_W +: ENTRY_W];
{%- endfor %}
        default: entry_reg <= {ENTRY_W{1'b0} };
      endcase
    end
  end
{%- else %}

  always @(posedge clk) if (run) begin
    if (start) entry_reg <= in_erasures;
    else if (new_factors) entry_reg[FLAGS-1:0] <= later_flags;
  end
{%- endif %}

  always @(posedge clk) if (run) begin
    if (new_factors) erase_reg <= erase_next;
    if (setup_reg) erased_reg <= {SLACK_W{1'b0} };
    else if (finish && erase_reg) erased_reg <= erased_reg + 1'b1;
  end

  wire [SYMBOL_W-1:0] factor_next = erase_next ? erasure_locator : {{ found }};
  wire [PES_W-1:0] lower = erase_reg ? delta : theta;
