{#- From `delta_start` to `delta_loaded`, its cells for the turn that is being loaded. #}

  // The rows are loaded serially, one turn on each clock, so that no cell needs a multiplexer of
  // its own. This function selects the cells of one turn.
  function [PES_W-1:0] turn_of;
    input [ROW_W-1:0] cells;
    input {{ v::range(d.turn_bits()) }} index;
    case (index)
{%- for turn in 0..d.fold.fold_factor %}
      {% if loop.last %}default{% else %}{{ v::dec(d.turn_bits(), turn) }}{% endif %}: turn_of = cells[{{ turn }}*PES_W +: PES_W];
{%- endfor %}
    endcase
  endfunction

  wire [PES_W-1:0] delta_loaded = turn_of(delta_start, load_turn_reg);
