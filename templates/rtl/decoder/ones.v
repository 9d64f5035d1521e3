  function [C-1:0] ones;
    input [LANES-1:0] bits;
    integer at;
    begin
      ones = {C{1'b0} };
      for (at = 0; at < LANES; at = at + 1) ones = ones + {{ v::widened("bits[at]", 1, d.count_bits) }};
    end
  endfunction
