// Checks a module that has no handshake. For each row of the vector files, this checker sets the
// inputs, gives one clock, and compares the outputs.

// verilator lint_off TIMESCALEMOD
`default_nettype none

module crc16_table_check #(
  parameter NAME = "",
  parameter SUMMARY = "",  // What the vectors hold, for the PASS line.
  parameter GIVEN_FILE = "",
  parameter EXPECTED_FILE = "",
  parameter GIVEN_BITS = 1,
  parameter GIVEN_ROWS = 1,
  parameter EXPECTED_BITS = 1,
  parameter EXPECTED_ROWS = 1,
  parameter [EXPECTED_BITS-1:0] FLAGS = 0  // The status bits, which are checked in every row.
) (
  output reg clk,
  output reg [GIVEN_BITS-1:0] given,
  input wire [EXPECTED_BITS-1:0] actual,
  output reg done,
  output reg failed
);
  // A row of a vector file holds the ports' values, rounded up to whole hex digits, below one more
  // digit of flags. In that digit, bit 0 marks the first row of a block, and bit 1 means that only
  // the bits in FLAGS are compared. `load` sets bit 3 to find out whether a file is too short.
  localparam GIVEN_TOP = (GIVEN_BITS + 3) / 4 * 4;
  localparam EXPECTED_TOP = (EXPECTED_BITS + 3) / 4 * 4;

  reg [GIVEN_TOP+3:0] given_rows [0:GIVEN_ROWS-1];
  reg [EXPECTED_TOP+3:0] expected_rows [0:EXPECTED_ROWS-1];

  task fail;
    input [8*72-1:0] reason;
    input integer row;
    begin
      if (!failed) $display("FAIL %0s: %0s\n     at row %0d of %0s", NAME, reason, row + 1,
          EXPECTED_FILE);
      failed = 1'b1;
      done = 1'b1;
    end
  endtask

  task load;
    begin
      done = 1'b0;
      failed = 1'b0;
      given_rows[GIVEN_ROWS-1][GIVEN_TOP+3] = 1'b1;
      expected_rows[EXPECTED_ROWS-1][EXPECTED_TOP+3] = 1'b1;
      $readmemh(GIVEN_FILE, given_rows);
      $readmemh(EXPECTED_FILE, expected_rows);
      if (given_rows[GIVEN_ROWS-1][GIVEN_TOP+3] || expected_rows[EXPECTED_ROWS-1][EXPECTED_TOP+3])
          begin
        fail("a vector file is missing or short; run in the core's folder", 0);
      end
    end
  endtask

  task compare;
    input integer row;
    reg [EXPECTED_BITS-1:0] wanted, checked;
    begin
      wanted = expected_rows[row][EXPECTED_BITS-1:0];
      checked = expected_rows[row][EXPECTED_TOP+1] ? FLAGS : {EXPECTED_BITS{1'b1}};
      if (^actual === 1'bx || (actual & checked) !== (wanted & checked)) begin
        if (!failed) begin
          $display("FAIL %0s: an output has the wrong value", NAME);
          $display("     at row %0d of %0s: expected %h, got %h", row + 1, EXPECTED_FILE, wanted,
              actual);
        end
        failed = 1'b1;
        done = 1'b1;
      end
    end
  endtask

  integer at;

  initial begin
    clk = 1'b0;
    load;
    for (at = 0; at < GIVEN_ROWS && !failed; at = at + 1) begin
      #1 given = given_rows[at][GIVEN_BITS-1:0];
      #4 clk = 1'b1;
      #4 compare(at);
      #1 clk = 1'b0;
    end
    if (!failed) $display("PASS %0s: %0s", NAME, SUMMARY);
    done = 1'b1;
  end
endmodule

`default_nettype wire
// verilator lint_on TIMESCALEMOD
