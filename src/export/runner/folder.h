// An export folder as it is on disk, edited by hand or not: its passes.json and its shaders.
#pragma once

#include "base/texel_formats.h"
#include "export/form.h"
#include "gpu/reflect.h"

enum { NO_TEXTURE = -1, FOLDER_NAME_SIZE = 96 };

typedef struct {
    char name[FOLDER_NAME_SIZE];
    const TexelFormat *format;
    int divisor;
} FolderTexture;

typedef struct {
    char name[FOLDER_NAME_SIZE]; // empty in an export from before there were names
    int number;
    Access access;
    int texture; // an index, or NO_TEXTURE
    bool linear, unread, holds_viewport;
    int32_t ints[4];
} FolderBinding;

typedef struct FolderShader {
    struct FolderShader *next;
    char path[PATH_SIZE];
    Spirv code;
    ShaderStage stage;
    Reflection reflection;
} FolderShader;

typedef struct {
    char name[FOLDER_NAME_SIZE];
    char label[NAME_SIZE]; // in timings
    bool is_effect;

    char file[NAME_SIZE], vertex_file[NAME_SIZE];
    int group_size[2], pixels_a_group[2];
    FolderBinding bindings[MAX_RESOURCES];
    int binding_count;
    const FolderShader *shader, *vertex_shader;
    const FolderBinding *bound_to[MAX_RESOURCES]; // for each of the shader's resources

    int picks, writes, pick_shift, pick_bits; // of the effect
} FolderPass;

typedef struct {
    const char *path;
    char passes_path[PATH_SIZE];
    ExportForm form;
    int scale;
    FolderTexture *textures;
    FolderPass *passes;
    int texture_count, pass_count;
    int depth, normal, result; // indices; the first two may be NO_TEXTURE
    FolderShader *shaders;
    uint32_t checksum;
} ExportFolder;

// Reads, compiles and checks it. `name` goes into its passes' labels. Free it either way.
bool folder_open(const char *path, const char *name, ExportFolder *folder, Error *error);
void folder_free(ExportFolder *folder);

// Its two steps. The first reads the text of passes.json into a folder that has only its paths.
bool folder_parse(ExportFolder *folder, const char *text, Error *error);
bool folder_compile(ExportFolder *folder, Error *error);

// The bytes that its passes move for each full-resolution pixel.
double folder_bytes(const ExportFolder *folder);
// How many of its passes are the engine's effect: one for each layer.
int folder_effects(const ExportFolder *folder);
