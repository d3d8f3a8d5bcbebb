highp float NAME(highp float x) { return GAIN * x; }
