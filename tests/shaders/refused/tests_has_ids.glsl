// Refused at line 2: halfres sets HAS_IDS after the preprocessor
#if HAS_IDS
#endif
float upsample(ivec2 p) { return 0.0; }
