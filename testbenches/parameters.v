  parameter NAME = "",
  parameter GIVEN_FILE = "",
  parameter EXPECTED_FILE = "",
  parameter GIVEN_BITS = 1,
  parameter GIVEN_ROWS = 1,
  parameter EXPECTED_BITS = 1,
  parameter EXPECTED_ROWS = 1,
  parameter [EXPECTED_BITS-1:0] FLAGS = 0  // What is checked in a row whose data mean nothing.
