
  // ---- The division: at each swap the discrepancy becomes gamma, and its inverse is looked up ----

  // Until the first swap theta is zero, so any gamma will do.
  wire learns = run && renew && (setup_reg || swap_next);
  wire [SYMBOL_W-1:0] inverse;

  {{ c.name }}_{{ division.inverter }} u_inverse (.clk(clk), .run(learns), .a(discrepancy), .y(inverse));
{% call parts::stage(division.reciprocal) %}{% if folded %}busy_reg ? gf_mul_matrix(inverse) : {SYMBOL_W*SYMBOL_W{1'b0} }{% else %}gf_mul_matrix(inverse){% endif %}{% endcall %}
{{- parts::product("divided", division.reciprocal, "discrepancy", d.m) }}

  assign quotient = {% if folded %}divided{% else %}busy_reg ? divided : {SYMBOL_W{1'b0} }{% endif %};
