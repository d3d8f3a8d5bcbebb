// Refused at line 3: can't modify a const
PARAM(gain, 1.0)
float upsample(ivec2 p) { return gain *= 2.0; }
