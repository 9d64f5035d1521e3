{#- The correlator's function `name`. One call for many planes is far quicker to simulate than a
    call for each. #}
  function [3*{{ planes }}*DATA_W-1:0] {{ name }};
    input [{{ planes }}*DATA_W-1:0] a, b, c, d, e, f;
    reg [{{ planes }}*DATA_W-1:0] first_twos, first_ones, second_twos, second_ones, carry, fours, twos, ones;
    begin
      first_ones = a ^ b ^ c;
      first_twos = (a & b) | (c & (a | b));
      second_ones = d ^ e ^ f;
      second_twos = (d & e) | (f & (d | e));
      carry = first_ones & second_ones;
      ones = first_ones ^ second_ones;
      twos = first_twos ^ second_twos ^ carry;
      fours = (first_twos & second_twos) | (carry & (first_twos | second_twos));
      {{ name }} = {
{%- for plane in (0..v::n(planes)).rev() %}
        fours[{{ plane }}*DATA_W +: DATA_W], twos[{{ plane }}*DATA_W +: DATA_W], ones[{{ plane }}*DATA_W +: DATA_W]{% if loop.last %} };{% else %},{% endif %}
{%- endfor %}
    end
  endfunction
