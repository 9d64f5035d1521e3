{#- Sends one block through a streaming module, and checks each beat that comes out. #}

  // The module starts in any state, gets one clock of reset, and then gets one block with no stall.
  // The unused bits of the last input beat may have any value.
  localparam IN_WIDTH = {{ s.input.width() }}, IN_BEATS = (IN + IN_WIDTH - 1) / IN_WIDTH;
  localparam OUT_WIDTH = {{ s.output.width() }}, OUT_BEATS = (OUT + OUT_WIDTH - 1) / OUT_WIDTH;

  (* anyconst *) reg [IN_WIDTH-1:0] padding;
  reg [11:0] clock = 0;
  reg [5:0] beats = 0;
  reg [IN+IN_WIDTH-1:0] queue;
  reg [OUT+OUT_WIDTH-1:0] due;
  wire [IN_WIDTH-1:0] in_beat = queue[IN+IN_WIDTH-1 -: IN_WIDTH];
  wire [OUT_WIDTH-1:0] out_beat = {{ v::pick("m_axis_tdata", s.output, m.width("m_axis_tdata")) }};
  wire shown = clock > 0 && m_axis_tvalid;

  assign {{ c.reset_port }} = clock {% if c.spec.hardware.ports.reset.is_active_low() %}!={% else %}=={% endif %} 0;
  assign s_axis_tvalid = clock > 0 && clock <= IN_BEATS;
  assign s_axis_tdata = {{ v::pick("in_beat", s.input.inverse(), s.input.width()) }};
{%- if s.backpressure %}
  assign m_axis_tready = 1'b1;
{%- endif %}
{%- if let Some(lanes) = s.erasures %}

  reg [SENT+IN_WIDTH/M-1:0] marks;
  wire [IN_WIDTH/M-1:0] in_marks = marks[SENT+IN_WIDTH/M-1 -: IN_WIDTH/M];
  always @(posedge clk) marks <= clock == 0 ? {erased, padding[IN_WIDTH/M-1:0]} : marks << IN_WIDTH / M;
  assign s_axis_tuser = {{ v::pick("in_marks", lanes.inverse(), lanes.width()) }};
{%- endif %}

  always @(posedge clk) begin
    clock <= clock + 1'b1;
    beats <= beats + shown;
    queue <= clock == 0 ? {given, padding} : queue << IN_WIDTH;
    due <= clock == 0 ? {wanted, {{ v::hex(s.output.width(), filling) }} } : shown ? due << OUT_WIDTH : due;
  end

  assign covered = beats == OUT_BEATS && hardest;

{% call guarded() %}
  always @* begin
    if (s_axis_tvalid) assert (s_axis_tready);
    if (shown) assert (beats < OUT_BEATS && m_axis_tlast == (beats == OUT_BEATS - 1));
    if (shown && correctable) assert (out_beat == due[OUT+OUT_WIDTH-1 -: OUT_WIDTH]);
{%- if decodes %}
    if (shown && m_axis_tlast) assert (correctable ? m_axis_tuser == 2 * weight : m_axis_tuser[0]);
{%- endif %}
    if (clock == {{ m.latency.unwrap_or(0) + 1 }} + (SENT * M + {% if decodes %}IN_WIDTH - 1) / IN_WIDTH{% else %}OUT_WIDTH - 1) / OUT_WIDTH{% endif %}) assert (beats == OUT_BEATS);
  end
{%- endcall %}
