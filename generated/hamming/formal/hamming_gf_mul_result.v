// Checks hamming_gf_mul against the definition of the field.

module hamming_gf_mul_result (
  input  wire [2:0] a,
  input  wire [2:0] b,
  output wire [2:0] y ,
  output wire basis,
  output wire covered
);
  localparam M = 3;
  localparam [M:0] FIELD = 4'hb;

  hamming_gf_mul dut (.a(a), .b(b), .y(y));

  // The product of two polynomials, modulo the field polynomial.
  function [M-1:0] times;
    input [M-1:0] left, right;
    reg [M:0] sum;
    integer at;
    begin
      sum = 0;
      for (at = M - 1; at >= 0; at = at - 1) begin
        sum = sum << 1 ^ (right[at] ? left : 0);
        if (sum[M]) sum = sum ^ FIELD;
      end
      times = sum[M-1:0];
    end
  endfunction

  always @* assert (y == times(a, b));

  // `cyclogen prove` first shows that y is linear in a and linear in b. The module is then right
  // for
  // every input if it is right when a and b each have at most one bit set, which `basis` selects.
  assign basis = (a & a - 1'b1) == 0 && (b & b - 1'b1) == 0;
  assign covered = a != 0;
endmodule
