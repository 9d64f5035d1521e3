{#- The next read of the array: for the user, for a byte write or for the scrubber. #}

  wire reads = read_taken{% if merges %} || fetch_reg{% endif %}{% if scrubs %} || scrub_read{% endif %};
  wire [ADDR_W-1:0] read_address = {% if merges %}fetch_reg ? address_reg : {% endif %}{% if scrubs %}rd_valid ? rd_addr : walk_reg{% else %}rd_addr{% endif %};
