{#- The sizes of a solver whose rows are in registers. #}
  localparam SYMBOL_W = {{ d.m }};
  localparam LANES = {{ d.fold.lanes }};  // Cells updated at once.
  localparam CELLS = {{ d.cells() }};  // Cells in a row.
  localparam LANES_W = LANES * SYMBOL_W;
  localparam ROW_W = CELLS * SYMBOL_W;
  localparam SLACK_W = {{ d.slack_bits }};
