{#- Holds beats back until it is known which of their lanes are payload. #}

  // ---- Look-ahead: beats wait here until it is known which of their lanes are payload ----

  localparam AHEAD = {{ d.lookahead }};  // The number of later beats that must be seen first.
  localparam MARKS_W = 2{% if wide %} + PAD_W{% endif %}{% if tags > 0 %} + {{ tags }}{% endif %};

  reg [AHEAD:0] full_reg, tail_reg, last_reg;
  reg [AHEAD-1:0] frame_ended_reg;  // The beat's frame has ended.
  reg [(AHEAD+1)*LANES-1:0] payload_reg;
  reg [(AHEAD+1)*DATA_W-1:0] data_reg;
  reg [(AHEAD+1)*MARKS_W-1:0] marks_reg;

  // The values at each stage's input. A beat moves on when a later beat arrives, or when its frame
  // has ended.
  wire [AHEAD:0] offered = {full_reg[AHEAD-1:0], in_valid};
  wire [AHEAD:0] frame_ended = {frame_ended_reg, 1'b0};
  wire [AHEAD:0] moving = offered & (frame_ended | {(AHEAD+1){in_valid} });
  // The last stage empties on every clock, so it may always load.
  wire [AHEAD:0] loading = {1'b1, moving[AHEAD-1:0]};
  wire [AHEAD:0] frame_ends = offered & ~frame_ended & {(AHEAD+1){in_last} };
  wire [AHEAD:0] tail = {tail_reg[AHEAD-1:0], 1'b0};
  wire [AHEAD:0] last = {last_reg[AHEAD-1:0], in_last};
  wire [(AHEAD+1)*LANES-1:0] payload = {payload_reg[AHEAD*LANES-1:0], {LANES{1'b1} } };
  wire [(AHEAD+1)*DATA_W-1:0] data = {data_reg[AHEAD*DATA_W-1:0], mask_lanes(lanes, in_data)};

  // A bit for each lane that holds data, starting AHEAD beats before the arriving beat. A lane is
  // payload if the lane TRAILER places after it holds data.
  wire [(AHEAD+1)*LANES+TRAILER:0] present = { {(TRAILER+1){1'b0} }, lanes, {(AHEAD*LANES){1'b1} } };
  reg long_enough;
  integer back, stage;

  always @* begin
    long_enough = 1'b0;
    for (back = 0; back <= AHEAD; back = back + 1) begin
      long_enough = long_enough || (frame_ends[back] && present[(AHEAD-back)*LANES+TRAILER-1]);
    end
  end

  wire [(AHEAD+1)*MARKS_W-1:0] marks = {marks_reg[AHEAD*MARKS_W-1:0], {% if tags > 0 %}tag, {% endif %}long_enough, !lanes[0]{% if wide %}, pad_count(lanes){% endif %} };

  always @({{ c.edges }}) begin
    if ({{ c.reset }}) full_reg <= {(AHEAD+1){1'b0} };
    else if (run) full_reg <= moving | (full_reg & ~{1'b1, moving[AHEAD:1]});
  end

  always @(posedge clk) if (run) begin
    for (stage = 0; stage < AHEAD; stage = stage + 1) begin
      if (moving[stage]) frame_ended_reg[stage] <= frame_ended[stage] || frame_ends[stage];
    end
    for (stage = 0; stage <= AHEAD; stage = stage + 1) begin
      if (loading[stage]) begin
        data_reg[stage*DATA_W +: DATA_W] <= data[stage*DATA_W +: DATA_W];
        marks_reg[stage*MARKS_W +: MARKS_W] <= marks[stage*MARKS_W +: MARKS_W];
        last_reg[stage] <= last[stage];
        payload_reg[stage*LANES +: LANES] <= frame_ends[stage] ? present[(AHEAD-stage)*LANES+TRAILER +: LANES] : payload[stage*LANES +: LANES];
        tail_reg[stage] <= frame_ends[stage] ? present[(AHEAD-stage)*LANES+TRAILER] && !present[(AHEAD-stage+1)*LANES+TRAILER] : tail[stage];
      end
    end
  end
