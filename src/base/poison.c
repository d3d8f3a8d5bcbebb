#include "base/poison.h"

#include <stdlib.h>

unsigned poison_byte(void) {
    const char *text = getenv("HALFRES_POISON");
    return text ? (unsigned)strtoul(text, NULL, 10) & 0xff : 0;
}
