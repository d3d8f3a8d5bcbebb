#include "base/scales.h"

#include <stddef.h>

#define EACH_SCALE(as) as(2), as(4), as(8)
#define NUMBER(divisor) divisor
#define NAME(divisor) #divisor

const int scale_divisors[SCALES] = {EACH_SCALE(NUMBER)};
const char *const scale_names[SCALES + 1] = {EACH_SCALE(NAME), NULL};

int scale_index(int divisor) {
    int index = SCALES - 1;
    while (index >= 0 && scale_divisors[index] != divisor)
        index--;
    return index;
}
