// Checks {{ c.name }}_{{ m.role }} against the CRC's definition: polynomial division, one bit at a time.

module {{ top }} (
{%- include "../testbenches/formal_ports.v" %}
  output wire basis,
  output wire covered
);
  localparam R = {{ crc.width }};
  localparam W = {{ order.width() }};
  localparam [R-1:0] POLY = {{ v::hex(crc.width, crc.poly) }};

{% include "../testbenches/formal_dut.v" %}

{% let register = Lanes::new(v::n(crc.width), v::n(crc.width), false, crc.refout.clone()) %}
  wire [W-1:0] bits = {{ v::pick("data", order, order.width()) }};  // The first bit is on top.
  wire [R-1:0] state [0:W];

  assign state[W] = {{ v::pick("crc_in", register.clone(), crc.width) }};

  genvar at;
  generate
    for (at = 0; at < W; at = at + 1) begin : g_bit
      assign state[at] = (state[at+1] << 1) ^ (POLY & {R{state[at+1][R-1] ^ bits[at]} });
    end
  endgenerate

  always @* assert (state[0] == {{ v::pick("crc_out", register.clone(), crc.width) }});

  // `cyclogen prove` first shows that the module is a network of XORs. Such a network is right for every
  // input if it is right for the inputs with at most one bit set, which `basis` selects.
  wire [R+W-1:0] all = {crc_in, data};
  assign basis = (all & all - 1'b1) == 0;
  assign covered = crc_out != 0;
endmodule
