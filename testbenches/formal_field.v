// Checks {{ c.name }}_{{ m.role }} against the definition of the field.

module {{ top }} (
{%- include "../testbenches/formal_ports.v" %}
  output wire basis,
  output wire covered
);
  localparam M = {{ modulus.degree() }};
  localparam [M:0] FIELD = {{ v::hex(modulus.bit_len(), modulus) }};

{% include "../testbenches/formal_dut.v" %}

{% include "../testbenches/formal_times.v" %}

{% match operation %}
{%- when Operation::Add %}
  always @* assert (y == (a | b) - (a & b));
{%- when Operation::Scale(constant) %}
  always @* assert (y == times(a, {{ v::hex(modulus.degree(), constant) }}));
{%- when Operation::Invert %}
  always @* assert (a == 0 ? y == 0 : times(a, y) == 1);
{%- when Operation::Multiply %}
  always @* assert (y == times(a, b));

  // `cyclogen prove` first shows that y is linear in a and linear in b. The module is then right for
  // every input if it is right when a and b each have at most one bit set, which `basis` selects.
  assign basis = (a & a - 1'b1) == 0 && (b & b - 1'b1) == 0;
{%- endmatch %}
  assign covered = a != 0;
endmodule
