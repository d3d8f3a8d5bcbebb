#pragma once

#include "export/export.h"

// Writes the options that name the variant, each after a space, as a shell takes them.
void export_put_chain(FILE *out, const Variant *variant);
