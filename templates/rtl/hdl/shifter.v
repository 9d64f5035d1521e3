{#- The function `name`, a barrel shifter that shifts down by `distance` units. The largest step
    comes first, so that each later step is as narrow as it can be. #}
  function {{ v::range(d.outputs) }} {{ name }};
    input {{ v::range(d.inputs) }} unshifted;
    input {{ v::range(d.count_bits) }} distance;
    reg {{ v::range(d.inputs) }} moved;
    integer power;
    begin
      moved = unshifted;
      for (power = {{ v::last(d.count_bits) }}; power >= 0; power = power - 1) if (distance[power]) moved = moved >> ({{ d.unit }} << power);
      {{ name }} = moved{{ v::range(d.outputs) }};
    end
  endfunction
