#include "strategy/text/embedded.h"

#include <string.h>

const char *shader_text(const char *folder, const char *name) {
    size_t length = strlen(folder);
    for (const ShaderText *entry = shader_texts; entry->path; entry++)
        if (strncmp(entry->path, folder, length) == 0 && strcmp(entry->path + length, name) == 0)
            return entry->text;
    return NULL;
}
