// halfres's own code in an exported shader: the engine's reads and writes, the interface of keyAt,
// lowSignal and their like on ordinary textures, and main.
#pragma once

#include "export/blanks.h"
#include "export/shader.h"

// The textures whose sizes a shader asks for. `full` is null in an outline, which is never
// compiled. With a null `low`, the low-res size is worked out from the frame's.
typedef struct {
    const Bound *full, *low;
} Sizers;

typedef struct {
    const ExportParams *params;
    const Textures *textures;
    const ShaderSpec *spec;
    Blanks blanks;
    bool tiled; // it keeps the texel passes of a group's texels in shared memory
} Fetches;

// What every text of kernels/export may ask of the form.
void fetches_describe_form(const ExportParams *params, const Textures *textures, Blanks *blanks);

// Free its blanks afterwards.
Fetches fetches_start(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                      Sizers sizers, bool calls_slope);

// Each adds all that the pass may call, whether it does or not. The strategy's code goes between
// the last two.
void fetches_add_engine(const Fetches *fetches, Lines *out);
void fetches_add_interface(const Fetches *fetches, Lines *out);
void fetches_add_main(Fetches *fetches, int anchors, Lines *out);

// Any text with blanks, such as the dialect's.
void fetches_add_text(const Fetches *fetches, const char *text, Lines *out);
