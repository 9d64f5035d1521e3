// Checks {{ c.name }}_{{ m.role }} against the code's definition, for every message and any stalls. Coded bit
// i of beat j is the XOR of those message bits up to bit j that generator i selects.

module {{ top }} (
{%- include "../testbenches/formal_ports.v" %}
  output wire covered
);
{%- let (memory, n, is_framed) = (code.memory(), code.outputs(), m.has("s_axis_tlast")) %}
{%- let (digits, pattern) = self::pattern(code) %}
  localparam MEMORY = {{ memory }}, OUTPUTS = {{ n }}, PERIOD = {{ code.masks.len() }};
  localparam ROOM = {{ depth }} + 3 * MEMORY;
  localparam {{ v::range(digits) }} PATTERN = {{ digits }}'b{{ pattern }};  // The first digit is lowest.

{% include "../testbenches/formal_dut.v" %}

  // The module starts in any state, and gets one clock of reset.
  reg started = 1'b0;
  always @(posedge clk) started <= 1'b1;
  always @* assume (({{ c.reset }}) == !started);

  // `message` has the bits that were taken, after MEMORY zeros. A frame is followed by as many zeros.
  reg [ROOM-1:0] message = 0, ends = 0;
  reg [6:0] taken = 0, given = 0, phase = 0;
  wire last = {% if is_framed %}s_axis_tlast{% else %}1'b0{% endif %};
  wire ready = {% if m.has("m_axis_tready") %}m_axis_tready{% else %}1'b1{% endif %};
  wire [MEMORY:0] window = message >> given;
  wire is_last = ends[given];

  always @(posedge clk) if (started) begin
    if (s_axis_tvalid && s_axis_tready) begin
      message[taken + MEMORY] <= s_axis_tdata[0];
      ends[taken + MEMORY] <= last;
      taken <= taken + (last ? MEMORY + 1 : 1);
    end
    if (m_axis_tvalid && ready) begin
      given <= given + 1'b1;
      phase <= is_last || phase == PERIOD - 1 ? 0 : phase + 1'b1;
    end
  end

  always @* if (started && m_axis_tvalid) begin
    assert (given < taken);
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

  assign covered = given > MEMORY + PERIOD;
`ifdef COVER
  always @* assert (!covered);
`endif
endmodule
