#include "gpu/kernel.h"

#include <string.h>

const Kernel *kernel_named(const char *name) {
    const Kernel *const *kernel = built_kernels;
    while (*kernel && strcmp((*kernel)->name, name) != 0)
        kernel++;
    return *kernel;
}
