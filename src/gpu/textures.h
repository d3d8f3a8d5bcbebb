// Ordinary 2-D textures, and passes of any shader over them, as an engine has. Failures stick, as
// gpu.h says, and every function takes the null that a failed one gave.
#pragma once

#include "base/texel_formats.h"
#include "gpu/gpu.h"
#include "gpu/reflect.h"
#include "io/image.h"

typedef struct GpuTexture GpuTexture;
typedef struct GpuPass GpuPass;

typedef struct {
    const TexelFormat *format;
    int width, height;
    unsigned uses; // a bit for each ResourceKind as which a pass binds it
    bool linear;   // a pass filters it
    const char *name;
} TextureParams;

GpuTexture *gpu_texture_create(Gpu *gpu, const TextureParams *params);
void gpu_texture_destroy(Gpu *gpu, GpuTexture **texture);

// All its texels, with no gap between rows. The second waits for them.
void gpu_texture_write(Gpu *gpu, GpuTexture *texture, const void *texels);
bool gpu_texture_read(Gpu *gpu, GpuTexture *texture, void *texels);

typedef struct {
    ResourceKind kind;
    int number;
    GpuTexture *texture;
    bool linear;
    int32_t ints[4];
} PassResource;

typedef struct {
    Spirv code;
    Spirv vertex_code; // has no words for a compute shader
    PassResource resources[MAX_RESOURCES];
    int count;
    int group_size[3], groups[2]; // of a compute shader
    Window viewport;              // of a fragment shader, whose targets have one size
    const char *file;             // for messages; it must outlive the pass
} PassParams;

GpuPass *gpu_pass_create(Gpu *gpu, const PassParams *params);
void gpu_pass_destroy(Gpu *gpu, GpuPass **pass);

// With GpuParams.timings and a `label`, which must outlive the device, it is timed under that.
void gpu_pass_run(Gpu *gpu, GpuPass *pass, const char *label);
