// Puts a register on every port of {{ module.name }}, so that place and route times the module alone.
// If the module has more port bits than the chip has pins, a shift register feeds the inputs, and the
// outputs are XORed together.
module timing_shell (
  input wire clk,
  input wire {% if pins.0 > 1 %}[{{ pins.0 - 1 }}:0] {% endif %}d,
  output wire {% if pins.1 > 1 %}[{{ pins.1 - 1 }}:0] {% endif %}y
);
  reg [{{ bits.0 - 1 }}:0] i;
  reg [{{ bits.1 - 1 }}:0] q;
  wire [{{ bits.1 - 1 }}:0] o;

  always @(posedge clk) begin
    i <= {i, d};
    q <= o;
  end

  assign y = {% if pins.1 == 1 %}^q{% else %}{% for shift in (0..bits.1).step_by(pins.1.clone()) %}{% if !loop.first %} ^ {% endif %}(q >> {{ shift }}){% endfor %}{% endif %};

  {{ module.name }} dut ({{ links|join(", ") }});
endmodule
