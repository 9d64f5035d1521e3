{#- The framer's record of the frames that it has given out. It reads `starts_frame`, `is_marked` and
    `forgets`, and drives `marked_reg`, `failing_reg` and `is_overdue`. #}
{%- let (earlier, bits) = (v::last(Marker::FAILURES), v::address_bits(Marker::FAILURES)) %}
  // A frame's outcome says whether the later stages found the frame good or bad. The framer acts on
  // an outcome exactly LAG frames later, however soon it arrives, so the receiver's output never
  // depends on stalls. At line rate the outcome always arrives in time.
  localparam LAG = {{ d.lag }};

  // The registers below follow the state by one clock, and are read two clocks after that. Every frame
  // is longer than those three clocks.
  reg started_reg, forgot_reg;
  reg marked_reg;  // The current frame's own marker was found.

  // In the next three registers, bit i is for the frame that started i frames before this one.
  reg [LAG:0] pending_reg;  // The frame's outcome is still to come.
  reg [LAG:0] counts_reg;  // The frame had its marker, and the lock has not been broken since.
  reg [LAG:0] good_reg;  // The frame was good. Until its outcome comes, this bit means nothing.
  reg {{ v::range(bits) }} streak_reg;  // Bad frames in a row before those, of the frames that count.
  reg awaiting_reg;  // The outcome that is due at this frame's end has not arrived.
  reg failing_reg;  // With that outcome, {{ Marker::FAILURES }} frames in a row were bad.

  wire [LAG:0] pending = outcome_valid ? pending_reg >> 1 : pending_reg;
  wire [LAG:0] good = (good_reg & ~pending_reg) | (outcome_bad ? {(LAG+1){1'b0} } : pending_reg);

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) begin
      {started_reg, forgot_reg} <= 2'b01;
      pending_reg <= {(LAG+1){1'b0} };
    end else begin
      {started_reg, forgot_reg} <= {take && starts_frame, take && forgets};
      pending_reg <= started_reg ? {pending[LAG-1:0], 1'b1} : pending;
    end
  end

  always @(posedge clk) begin
    if (take && restarts) marked_reg <= is_marked;
    good_reg <= started_reg ? {good[LAG-1:0], 1'b0} : good;
    if (forgot_reg) begin
      counts_reg <= { {LAG{1'b0} }, started_reg};
      streak_reg <= {{ v::zero(bits) }};
    end else if (started_reg) begin
      counts_reg <= {counts_reg[LAG-1:0], marked_reg};
      if (counts_reg[LAG]) streak_reg <= good_reg[LAG] ? {{ v::zero(bits) }} : streak_reg + 1'b1;
    end
    awaiting_reg <= pending_reg[LAG];
    failing_reg <= counts_reg[LAG] && !good_reg[LAG] && streak_reg == {{ v::dec(bits, earlier) }};
  end

  // The input stalls at the end of a frame if an outcome that is due has not arrived.
  assign is_overdue = awaiting_reg && framing && {{ d.step.last() }};
