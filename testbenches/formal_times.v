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
