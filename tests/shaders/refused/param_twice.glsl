// Refused at line 3: 'gain' is a PARAM already
PARAM(gain, 1.0)
PARAM(gain, 2.0)
float upsample(ivec2 p) { return gain; }
