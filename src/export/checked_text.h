// Prints an exported shader, and makes sure that it compiles.
#pragma once

#include "export/shader.h"

// For the caller to free. Null if it compiles under none of the dialect's openings.
char *checked_text_of(const Lines *lines, const Dialect *dialect, const ShaderSpec *spec,
                      Error *error);
