{#- The sizes of a solver whose rows are in registers. #}
  localparam SYMBOL_W = {{ d.m }};
  localparam PES = {{ d.fold.pes }};  // Processing elements, and so cells that are updated at once.
  localparam CELLS = {{ d.cells() }};  // Cells in a row.
  localparam PES_W = PES * SYMBOL_W;
  localparam ROW_W = CELLS * SYMBOL_W;
  localparam SLACK_W = {{ d.slack_bits }};
