// Refused at line 2: __LINE__ has another value in an export
float upsample(ivec2 p) { return float(__LINE__); }
