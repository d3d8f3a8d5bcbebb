// The one table of scales: the divisors of the resolution that halfres works at.
#pragma once

enum { SCALES = 3 };

extern const int scale_divisors[SCALES];
extern const char *const scale_names[SCALES + 1]; // ends with null

// Its place in the table, and in any other that has a row for each scale; -1 if it is no scale.
int scale_index(int divisor);
