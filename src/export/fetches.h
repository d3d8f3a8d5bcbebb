// The export's side of the interface: keyAt, lowSignal and their like, on ordinary textures.
#pragma once

#include "export/shader.h"

// All that the pass may call, whether it does or not.
void fetches_add(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                 Lines *out);
