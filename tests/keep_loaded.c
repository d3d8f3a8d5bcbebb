// Linked into the sanitized programs. Once the loader unloads a driver, its globals look like
// leaks, and their stacks can no longer be told from ours.
#include <dlfcn.h>

int dlclose(void *handle) {
    (void)handle;
    return 0;
}
