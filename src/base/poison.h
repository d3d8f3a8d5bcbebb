// With HALFRES_POISON set to a byte, every new or reused plane is filled with it, on the host and
// on the device. A result that then changes has read what nothing wrote.
#pragma once

// 0 for no poison.
unsigned poison_byte(void);
