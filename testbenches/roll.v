  // Steps the xorshift generator, which gives every simulator the same stalls.
  task roll;
    begin
      random = random ^ (random << 13);
      random = random ^ (random >> 17);
      random = random ^ (random << 5);
    end
  endtask
