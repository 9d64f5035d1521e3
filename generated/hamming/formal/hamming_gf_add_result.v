// hamming_gf_add against the definition of the field.

module hamming_gf_add_result (
  input  wire [2:0] a,
  input  wire [2:0] b,
  output wire [2:0] y,
  output wire basis,
  output wire covered
);
  hamming_gf_add dut (.a(a), .b(b), .y(y));

  always @* assert (y == (a | b) - (a & b));
  assign covered = a != 0;
endmodule
