// Checks crc16_crc_step against the CRC's definition: polynomial division, one bit at a time.

module crc16_crc_step_result (
  input  wire [15:0] crc_in,
  input  wire [15:0] data,
  output wire [15:0] crc_out ,
  output wire basis,
  output wire covered
);
  localparam R = 16;
  localparam W = 16;
  localparam [R-1:0] POLY = 16'h1021;

  crc16_crc_step dut (.crc_in(crc_in), .data(data), .crc_out(crc_out));

  wire [W-1:0] bits = {data[7:0], data[15:8]};  // The first bit is on top.
  wire [R-1:0] state [0:W];

  assign state[W] = crc_in;

  genvar at;
  generate
    for (at = 0; at < W; at = at + 1) begin : g_bit
      assign state[at] = (state[at+1] << 1) ^ (POLY & {R{state[at+1][R-1] ^ bits[at]}});
    end
  endgenerate

  always @* assert (state[0] == crc_out);

  // `cyclogen prove` first shows that the module is a network of XORs. Such a network is right for
  // every
  // input if it is right for the inputs with at most one bit set, which `basis` selects.
  wire [R+W-1:0] all = {crc_in, data};
  assign basis = (all & all - 1'b1) == 0;
  assign covered = crc_out != 0;
endmodule
