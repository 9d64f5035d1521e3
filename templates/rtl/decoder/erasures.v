
  // ---- Erasures: the first iterations each multiply the row by (1 + X x) for one locator X ----

  localparam FLAGS = {{ d.erasure_lanes }};  // An entry has a flag for each lane, and above them a locator.
  localparam LIST = {{ d.erasure_list }} * (M + FLAGS);

  reg [LIST-1:0] list_reg;
  reg {{ v::range(d.slack_bits) }} erased_reg;
  reg erase_reg;
  reg [M-1:0] chosen;
  wire [FLAGS-1:0] flags = list_reg[FLAGS-1:0];
  wire [FLAGS-1:0] others = flags & (flags - 1'b1);
  wire [FLAGS*M-1:0] places = lane_places(list_reg[FLAGS +: M]);
  wire erase_next = |flags;
  integer flag;

  always @* begin
    chosen = {M{1'b0} };
    for (flag = 0; flag < FLAGS; flag = flag + 1) begin
      if (flags[flag] && !others[flag]) chosen = chosen | places[flag*M +: M];
    end
  end

  always @(posedge clk) if (run) begin
    if (start) list_reg <= erasures;
    else if (renew && |others) list_reg[FLAGS-1:0] <= others;
    else if (renew) list_reg <= list_reg >> (M + FLAGS);
    if (renew) erase_reg <= erase_next;
    if (setup_reg) erased_reg <= {{ v::zero(d.slack_bits) }};
    else if (finish && erase_reg) erased_reg <= erased_reg + 1'b1;
  end

  wire [M-1:0] d_next = erase_next ? chosen : discrepancy;
  wire [LANES*M-1:0] lower = erase_reg ? delta_reg[LANES*M-1:0] : theta_reg[LANES*M-1:0];
