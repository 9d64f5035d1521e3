// Proves that {{ c.name }}_expander undoes {{ c.name }}_transcoder. The harness makes any legal blocks, scrambles them as a PCS does, and sends them through both modules with no pause.

module {{ top }} (
  input wire clk,
  input wire is_data,
  input wire [63:0] unscrambled,
  output wire covered
);
  localparam BLOCKS = {{ BLOCKS }};

  // The modules start in any state, and get one clock of reset.
  reg started = 1'b0;
  always @(posedge clk) started <= 1'b1;
  wire {{ c.reset_port }} = {% if !c.spec.hardware.ports.reset.is_active_low() %}!{% endif %}started;

  wire [7:0] kind = unscrambled[7:0];
  always @* assume (is_data{% for kind in TYPES %} || kind == 8'h{{ "{:x}"|format(kind) }}{% endfor %});

  reg [63:0] latest = 64'd0;
  reg [127:0] line;  // This payload, above the one before.
  integer at;

  always @* begin
    line[63:0] = latest;
    for (at = 64; at < 128; at = at + 1) line[at] = unscrambled[at-64] ^ line[at-39] ^ line[at-58];
  end

  wire [65:0] block = {line[127:64], is_data, !is_data};
  wire [65:0] restored;
  wire [64:0] word;
  wire takes, has_word, has_block;
  reg [4:0] taken = 0, words = 0, given = 0;
  reg [65:0] sent [0:BLOCKS-1];

  {{ c.name }}_transcoder u_transcoder (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tdata(block), .s_axis_tvalid(started), .s_axis_tready(takes),
    .m_axis_tdata(word), .m_axis_tvalid(has_word), .m_axis_tready(1'b1)
  );

  // The first four words are the marker, which the expander never gets.
  {{ c.name }}_expander u_expander (
    .clk(clk), .{{ c.reset_port }}({{ c.reset_port }}), .s_axis_tdata(word), .s_axis_tlast(1'b0), .s_axis_tuser(5'd0), .s_axis_tvalid(started && has_word && words >= 4), .s_axis_tready(),
    .m_axis_tdata(restored), .m_axis_tuser(), .m_axis_tlast(),{% if can_stall %} .m_axis_tready(1'b1),{% endif %} .m_axis_tvalid(has_block)
  );

  always @(posedge clk) if (started) begin
    if (takes) latest <= line[127:64];
    if (takes && taken < BLOCKS) sent[taken] <= block;
    {taken, words, given} <= {taken + takes, words + has_word, given + has_block};
  end

  assign covered = given >= BLOCKS;

`ifdef COVER
  always @* assert (!covered);
`else
  always @* if (started && has_block && given < BLOCKS) assert (restored == sent[given]);
`endif
endmodule
