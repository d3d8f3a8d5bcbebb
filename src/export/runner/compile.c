// Compiles a folder's shaders, and holds what they bind against passes.json.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "export/runner/folder.h"
#include "io/input.h"
#include "strategy/glslc.h"
#include "strategy/like_dxc.h"

static bool compile_text(GlslcInput input, Spirv *code, Error *error) {
    GlslcOutput output = {0};
    if (!input.text || glslc_run(input, &output, error) != GLSLC_DONE) {
        free(output.bytes);
        return false;
    }
    free((void *)code->words);
    *code = (Spirv){(void *)output.bytes, output.size};
    return true;
}

// As `run` does for a strategy. If the corrected text does not compile, the code stays as it is.
static bool compile_like_dxc(GlslcInput input, Spirv *code, Error *error) {
    const char *text = input.text;
    bool corrected = false;
    for (Corrections how = CORRECT_ALL; !corrected && how <= CORRECT_OUTSIDE_CONSTANTS; how++) {
        Lines lines = {0};
        lines_split(&lines, text, GENERATED);
        like_dxc_rewrite(&lines, how);
        // The compiler cannot fold a remainder of what depends on a specialisation constant.
        lines_format(&lines, "[[vk::constant_id(0)]] const int hr_unit = 1;\n"
                             "int hr_one() { return hr_unit; }\n");
        char *rewritten = lines_print(&lines, error);
        input.text = rewritten;
        corrected = compile_text(input, code, &(Error){0});
        free(rewritten);
        lines_free(&lines);
    }
    return like_dxc_truncate_remainders(code) || FAIL_MEMORY(error);
}

static bool compile_shader(const ExportFolder *folder, ShaderStage stage, FolderShader *shader,
                           Error *error) {
    char includes[PATH_SIZE + 2];
    if (!path_exists(shader->path))
        return FAIL(error, STATUS_FILE, "%s: is in passes.json, but missing; export again",
                    shader->path);
    text_format(includes, sizeof includes, "-I%s", folder->path);
    char *text = input_read_text(shader->path, error);
    GlslcInput input = {text, folder->form.language, stage, includes, .path = shader->path};
    bool ok = compile_text(input, &shader->code, error) &&
              glslc_check_module(shader->code, shader->path, error) &&
              (input.language != LANGUAGE_HLSL || stage == SHADER_VERTEX ||
               compile_like_dxc(input, &shader->code, error)) &&
              (reflect(shader->code, stage, &shader->reflection) ||
               FAIL(error, STATUS_FILE, "%s: binds over %d resources; use fewer", shader->path,
                    MAX_RESOURCES));
    free(text);
    return ok;
}

// Each file is compiled once. Null after a failure.
static const FolderShader *shader_in(ExportFolder *folder, const char *file, ShaderStage stage,
                                     Error *error) {
    char path[PATH_SIZE];
    if (!path_join(path, folder->path, file, error))
        return NULL;
    for (const FolderShader *shader = folder->shaders; shader; shader = shader->next)
        if (strcmp(shader->path, path) == 0 && shader->stage == stage)
            return shader;
    FolderShader *shader = allocate_items(1, sizeof *shader);
    if (!shader) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    shader->next = folder->shaders;
    shader->stage = stage;
    folder->shaders = shader;
    memcpy(shader->path, path, sizeof path);
    return compile_shader(folder, stage, shader, error) ? shader : NULL;
}

static bool suits(ResourceKind kind, Access access, ShaderStage stage) {
    switch (kind) {
    case RESOURCE_FILTERED_TEXTURE:
    case RESOURCE_TEXTURE: return access == ACCESS_READ;
    case RESOURCE_IMAGE: return access_writes(access) && stage == SHADER_COMPUTE;
    case RESOURCE_TARGET: return access == ACCESS_WRITE;
    case RESOURCE_SAMPLER: return access == ACCESS_SAMPLER;
    case RESOURCE_UNIFORMS: return access == ACCESS_CONSTANTS;
    case RESOURCE_OTHER: break;
    }
    return false;
}

// Null if there is none.
static const FolderBinding *binding_for(const ExportForm *form, const FolderPass *pass,
                                        const Resource *resource) {
    bool by_name = form->language == LANGUAGE_ESSL && form->stage == SHADER_FRAGMENT &&
                   resource->kind != RESOURCE_TARGET;
    for (const FolderBinding *it = pass->bindings; it < pass->bindings + pass->binding_count; it++)
        if ((by_name ? strcmp(it->name, resource->name) == 0 : it->number == resource->number) &&
            suits(resource->kind, it->access, form->stage))
            return it;
    return NULL;
}

static bool match_resource(const ExportFolder *folder, FolderPass *pass, int index, Error *error) {
    const Resource *resource = &pass->shader->reflection.resources[index];
    const FolderBinding *binding = binding_for(&folder->form, pass, resource);
    const char *path = pass->shader->path;
    if (!binding)
        return FAIL(error, STATUS_FILE,
                    "%s: uses '%s', and the pass '%s' in passes.json has no such binding; make the "
                    "two agree. halfres can supply 2-D textures, samplers and blocks of ints",
                    path, resource->name, pass->name);
    for (int i = 0; i < index; i++)
        if (pass->bound_to[i] == binding)
            return FAIL(error, STATUS_FILE, "%s: '%s' and '%s' have one binding; give each its own",
                        path, pass->shader->reflection.resources[i].name, resource->name);
    pass->bound_to[index] = binding;
    if (binding->texture == NO_TEXTURE)
        return true;
    const FolderTexture *texture = &folder->textures[binding->texture];
    const char *stated = resource->kind == RESOURCE_IMAGE ? resource->format : NULL;
    if (resource->is_integer == (texture->format->kind == TEXELS_UINT) &&
        (!stated || strcmp(stated, texture->format->name) == 0))
        return true;
    return FAIL(error, STATUS_FILE,
                "%s: takes '%s' for %s, but passes.json has '%s' as %s; make the two agree", path,
                resource->name,
                stated                 ? stated
                : resource->is_integer ? "integers"
                                       : "floats",
                texture->name, texture->format->name);
}

static bool check_all_written(const ExportFolder *folder, const FolderPass *pass, Error *error) {
    for (const FolderBinding *it = pass->bindings; it < pass->bindings + pass->binding_count;
         it++) {
        bool used = !access_writes(it->access);
        for (int i = 0; i < pass->shader->reflection.count; i++)
            used |= pass->bound_to[i] == it;
        if (!used)
            return FAIL(
                error, STATUS_FILE,
                "%s: never writes '%s', as passes.json says that it does; make the two agree",
                pass->shader->path, folder->textures[it->texture].name);
    }
    return true;
}

static bool check_stages(ExportFolder *folder, FolderPass *pass, Error *error) {
    const int *size = pass->shader->reflection.group_size;
    if (folder->form.stage == SHADER_COMPUTE)
        return (size[0] == pass->group_size[0] && size[1] == pass->group_size[1]) ||
               FAIL(error, STATUS_FILE,
                    "%s: has workgroups of %dx%d threads, but passes.json says %dx%d; correct "
                    "\"group_size\" and \"pixels_a_group\" there",
                    pass->shader->path, size[0], size[1], pass->group_size[0], pass->group_size[1]);
    pass->vertex_shader = shader_in(folder, pass->vertex_file, SHADER_VERTEX, error);
    return pass->vertex_shader &&
           (!pass->vertex_shader->reflection.count ||
            FAIL(error, STATUS_FILE,
                 "%s: uses '%s', but halfres gives a vertex shader only the vertex's number, and "
                 "takes only its position; remove it",
                 pass->vertex_shader->path, pass->vertex_shader->reflection.resources[0].name));
}

bool folder_compile(ExportFolder *folder, Error *error) {
    for (FolderPass *pass = folder->passes; pass < folder->passes + folder->pass_count; pass++) {
        if (pass->is_effect)
            continue;
        if (!(pass->shader = shader_in(folder, pass->file, folder->form.stage, error)))
            return false;
        for (int i = 0; i < pass->shader->reflection.count; i++)
            if (!match_resource(folder, pass, i, error))
                return false;
        if (!check_all_written(folder, pass, error) || !check_stages(folder, pass, error))
            return false;
    }
    return true;
}
