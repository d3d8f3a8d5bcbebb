#pragma once

#include <stdio.h>

#include "export/export.h"

// Writes the options that name the variant, each after a space, as a shell takes them.
void export_put_chain(FILE *out, const Variant *variant);

// All of an export's command but its -o.
void export_put_command(FILE *out, const Variant *variant, const ExportForm *form);
