// Checks {{ c.name }}_{{ m.role }} against the code's definition, for every message and any stalls. Coded bit
// i of beat j is the XOR of those message bits up to bit j that generator i selects.

module {{ top }} (
{%- include "../testbenches/formal_ports.v" %}
  output wire covered
);
{%- let (memory, n, is_framed) = (code.memory(), code.outputs(), m.has("s_axis_tlast")) %}
{%- let (digits, pattern) = self::pattern(code) %}
  localparam MEMORY = {{ memory }}, OUTPUTS = {{ n }}, PERIOD = {{ code.masks.len() }};
  localparam ROOM = 2 * MEMORY + 6;  // For the register, a frame's zeros, and the beats at the output.
  localparam {{ v::range(digits) }} PATTERN = {{ digits }}'b{{ pattern }};  // The first digit is lowest.

{% include "../testbenches/formal_dut.v" %}

  // The first clock has a reset, and any later clock may have one.
  wire reset = {{ c.reset }};
  reg started = 1'b0;
  always @(posedge clk) started <= 1'b1;
  always @* assume (started || reset);

  // `message` has the bits whose beats are still owed, above the MEMORY bits before them. The oldest bit is
  // lowest. A frame is followed by MEMORY zeros, and `ends` marks the last of those.
  reg [ROOM-1:0] message = 0, ends = 0;
  reg [4:0] owed = 0;
  reg [6:0] phase = 0;
  wire last = {% if is_framed %}s_axis_tlast{% else %}1'b0{% endif %};
  wire takes = s_axis_tvalid && s_axis_tready;
  wire gives = m_axis_tvalid{% if m.has("m_axis_tready") %} && m_axis_tready{% endif %};
  wire [MEMORY:0] window = message[MEMORY:0];
  wire is_last = ends[0];

  always @(posedge clk) begin
    if (reset) begin
      {message, ends, owed, phase} <= 0;
    end else begin
      message <= (message | (takes && s_axis_tdata[0]) << (owed + MEMORY)) >> gives;
      ends <= (ends | (takes && last) << (owed + MEMORY)) >> gives;
      owed <= owed + (!takes ? 0 : last ? MEMORY + 1 : 1) - gives;
      if (gives) phase <= is_last || phase == PERIOD - 1 ? 0 : phase + 1'b1;
    end
  end

  assign covered = !reset && gives && window[0] && phase == PERIOD - 1;

`ifdef COVER
  always @* assert (!covered);
`else
  always @* if (!reset) assert (owed + MEMORY < ROOM);

  always @* if (!reset && m_axis_tvalid) begin
    assert (owed != 0);
{%- for generator in code.generators %}
    assert (m_axis_tdata[{{ loop.index0 }}] == {% if code.inverted_numbers().contains(loop.index) %}~{% endif %}^(window & 'o{{ "{:o}"|format(generator) }}));
{%- endfor %}
{%- if code.is_punctured() %}
    assert (m_axis_tkeep == PATTERN[phase*OUTPUTS +: OUTPUTS]);
{%- endif %}
{%- if is_framed %}
    assert (m_axis_tlast == is_last);
{%- endif %}
  end
`endif
endmodule
