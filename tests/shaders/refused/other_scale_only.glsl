// Refused at line 3: quarter resolution only
#if SCALE != 4
#error quarter resolution only
#endif
float upsample(ivec2 p) { return 0.0; }
