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

{% if m.circuit::<gf::Adder>().is_some() %}
  always @* assert (y == (a | b) - (a & b));
{%- else if let Some(constant) = m.circuit::<gf::Constant>() %}
  always @* assert (y == times(a, {{ v::hex(modulus.degree(), constant.value) }}));
{%- else if m.circuit::<gf::Inverter>().is_some() %}
  always @* assert (a == 0 ? y == 0 : times(a, y) == 1);
{%- else %}
  always @* assert (y == times(a, b));

  // A function of degree 1 in a and in b is fixed by its values where each has at most one bit.
  assign basis = (a & a - 1'b1) == 0 && (b & b - 1'b1) == 0;
{%- endif %}
  assign covered = a != 0;
endmodule
