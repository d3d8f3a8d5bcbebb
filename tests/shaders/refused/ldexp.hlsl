// Refused at line 2: write x * exp2(e)
float upsample(int2 p) { return ldexp(lowSignal(p), 2); }
