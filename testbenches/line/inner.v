{#- The task `take_coded_bit`, which undoes the inner code of a transmitter's line. #}
{%- let code = line.inner.code.clone() %}
{%- let (digits, pattern) = self::pattern(code) %}
  localparam MEMORY = {{ code.memory() }}, OUTPUTS = {{ code.outputs() }};
  localparam {{ v::range(digits) }} PATTERN = {{ digits }}'b{{ pattern }};  // The first digit is lowest.

  // The coded bits for these contents of the inner encoder's register, with zeros for the punctured bits.
  function integer encoded;
    input integer register, step;
    begin
      encoded = 0;
{%- for generator in code.generators %}
      encoded[{{ loop.index0 }}] = PATTERN[step * OUTPUTS + {{ loop.index0 }}] && ({% if code.inverted_numbers().contains(loop.index) %}~{% endif %}^(register & 'o{{ "{:o}"|format(generator) }}));
{%- endfor %}
    end
  endfunction

  // Once a step's coded bits are complete, only one message bit can have made them.
  task take_coded_bit;
    input value;
    integer step, register;
    begin
      while (!PATTERN[digit]) digit = digit + 1;
      step = digit / OUTPUTS;
      coded[digit % OUTPUTS] = value;
      digit = digit + 1;
      while (digit % OUTPUTS != 0 && !PATTERN[digit]) digit = digit + 1;
      if (digit % OUTPUTS == 0) begin
        register = encoded(state, step) == coded ? state : state + (1 << MEMORY);
        if (encoded(register, step) != coded) fail("the line has bits that the inner code cannot send", frame_row + offset);
        take_bit(register[MEMORY]{% if line.inner.is_differential %} ^ register[MEMORY-1]{% endif %});
        digit = digit % {{ digits }};
        {state, coded} = {register >> 1, 32'd0};
      end
    end
  endtask
