// What the main of each exported pass computes and stores. Each adds to a body.
#pragma once

#include "export/shader.h"

// `call` is a float, such as "upsample(hr_at)", for each of the texture's channels.
void body_add_signal(Body *body, const char *call, const Texture *texture, const char *variable);
void body_add_texel_pass(Body *body, const TexelPass *pass, const char *function, int index);
void body_add_blend(Body *body, const Textures *textures);

typedef enum { WRITES_PICK, WRITES_KEY_TOO, WRITES_NORMAL_TOO, WRITES_GUIDE } Writes;

// `function` gives the pixel that a texel picks.
void body_add_picking(Body *body, const Textures *textures, Layer layer, const char *function,
                      Writes writes);
