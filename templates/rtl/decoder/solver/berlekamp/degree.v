{#- From the slack to `out_degree`. #}

  // Computes a - b in gates. For the operator, a tool would use a carry chain, which is slower at
  // this width.
  function [SLACK_W-1:0] difference;
    input [SLACK_W-1:0] a, b;
    reg borrow;
    integer digit;
    begin
      borrow = 1'b0;
      for (digit = 0; digit < SLACK_W; digit = digit + 1) begin
        difference[digit] = a[digit] ^ b[digit] ^ borrow;
        borrow = a[digit] == b[digit] ? borrow : b[digit];
      end
    end
  endfunction

  wire [SLACK_W-1:0] used = difference(iterations{% if d.erasure_entries > 0 %} + erased_reg{% endif %}, slack_reg);
  wire unused_bits = &{1'b0, used};
  assign out_degree = used[{% if d.odd_syndromes_only %}0{% else %}1{% endif %} +: {{ d.degree_bits }}];
