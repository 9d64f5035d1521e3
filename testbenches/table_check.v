// Checks a module that has no handshake. For each row of the vector files, this checker sets the inputs, gives one clock, and compares the outputs.

{% include "rtl/hdl/prologue.v" %}

module {{ c.name }}_table_check #(
{% include "../testbenches/parameters.v" %}
) (
  output reg clk,
  output reg [GIVEN_BITS-1:0] given,
  input wire [EXPECTED_BITS-1:0] actual,
  output reg done,
  output reg failed
);
{% include "../testbenches/vectors.v" %}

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

{% include "rtl/hdl/epilogue.v" %}
