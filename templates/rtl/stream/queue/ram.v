{#- The RAM's ports, and the registers that its entries are read into. #}

  always @(posedge clk) begin
    if (push) entries[{% if d.first.is_some() %}address{% else %}wr_ptr_reg{% endif %}] <= entry;
    if (fetch) {% if d.has_read_register %}read_reg{% else %}oldest_reg{% endif %} <= entries[{% if d.first.is_some() %}address{% else %}rd_ptr_reg{% endif %}];
{%- if d.has_read_register %}
    if (advance) oldest_reg <= read_reg;
{%- endif %}
  end
