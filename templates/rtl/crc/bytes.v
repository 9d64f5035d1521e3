  localparam B = {{ d.lanes }};  // Bytes in a beat; inside this module the first is lowest.
  localparam C = {{ d.trailer }};  // Bytes in the CRC.
  localparam P = {{ d.padding_bits }};  // Bits in a count of unused bytes.

  function [8*B-1:0] only;
    input [B-1:0] keep;
    input [8*B-1:0] bytes;
    integer at;
    for (at = 0; at < B; at = at + 1) only[8*at +: 8] = keep[at] ? bytes[8*at +: 8] : 8'h00;
  endfunction

  // The bytes after the last kept one; 0 if none is kept.
  function [P-1:0] after;
    input [B-1:0] keep;
    reg [B:0] kept;
    reg [P-1:0] left;
    integer at;
    begin
      kept = {1'b0, keep};
      after = {P{1'b0} };
      left = {P{1'b0} };
      for (at = B - 1; at >= 0; at = at - 1) begin
        after = after | left & {P{kept[at] && !kept[at+1]} };
        left = left + 1'b1;
      end
    end
  endfunction

  // Only a frame's last beat may have unused bytes.
  wire [B-1:0] lanes = s_axis_tlast ? in_keep : {B{1'b1} };
