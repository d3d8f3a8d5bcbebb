// Reads passes.json, and refuses one that no host could run.
#include <stdarg.h>
#include <string.h>

#include "base/memory.h"
#include "export/runner/folder.h"
#include "io/json.h"

enum { SCHEMA = 1, MAX_FOLDER_TEXTURES = 64, MAX_FOLDER_PASSES = 128, LARGEST_SPAN = 4096 };

typedef struct {
    ExportFolder *folder;
    char place[NAME_SIZE]; // such as "in pass 2, "
    bool written[MAX_FOLDER_TEXTURES];
    Error *error;
} Parser;

PRINTF_LIKE(2) static bool refuse(const Parser *parser, const char *format, ...) {
    char cause[MESSAGE_SIZE / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return FAIL(parser->error, STATUS_FILE, "%s: %s%s; correct it, or export again",
                parser->folder->passes_path, parser->place, cause);
}

// These leave `value` as it is for a field that is optional and absent.
typedef enum { OPTIONAL, REQUIRED } Presence;

static bool take_integer(const Parser *parser, const Json *object, const char *key,
                         Presence presence, const int range[2], int *value) {
    double number = json_number(object, key);
    if (presence == OPTIONAL && !json_at(object, key))
        return true;
    if (!(number >= range[0] && number <= range[1] && number == floor(number)))
        return refuse(parser, "\"%s\" must be a whole number from %d to %d", key, range[0],
                      range[1]);
    *value = (int)number;
    return true;
}

static bool take_choice(const Parser *parser, const Json *object, const char *key,
                        Presence presence, const char *const *names, int *value) {
    char all[MESSAGE_SIZE / 4] = "";
    if (presence == OPTIONAL && !json_at(object, key))
        return true;
    for (int i = 0; names[i]; i++) {
        text_list_add(all, sizeof all, names[i]);
        if (strcmp(names[i], json_text(object, key)) == 0) {
            *value = i;
            return true;
        }
    }
    return refuse(parser, "\"%s\" must be one of %s", key, all);
}

static bool take_flag(const Parser *parser, const Json *object, const char *key, bool *value) {
    const Json *item = json_at(object, key);
    *value = cJSON_IsTrue(item);
    return !item || cJSON_IsBool(item) || refuse(parser, "\"%s\" must be true or false", key);
}

static bool take_name(const Parser *parser, const Json *object, const char *key, char *name,
                      size_t size) {
    char printable[NAME_SIZE];
    text_format(printable, sizeof printable, "%s", json_text(object, key));
    text_make_printable(printable, '/');
    return (text_format(name, size, "%s", json_text(object, key)) && name[0] &&
            !strchr(printable, '/')) ||
           refuse(parser, "\"%s\" must be a printable name of under %zu bytes, with no slash", key,
                  size);
}

static bool take_list(const Parser *parser, const Json *object, const char *key, int most,
                      const Json **list) {
    *list = json_at(object, key);
    int count = cJSON_GetArraySize(*list);
    return (cJSON_IsArray(*list) && count && count <= most) ||
           refuse(parser, "\"%s\" must be a list of 1 to %d items", key, most);
}

static int index_of(const ExportFolder *folder, const char *name) {
    for (int i = 0; i < folder->texture_count; i++)
        if (strcmp(folder->textures[i].name, name) == 0)
            return i;
    return NO_TEXTURE;
}

static bool take_texture(const Parser *parser, const Json *object, const char *key, int *index) {
    *index = index_of(parser->folder, json_text(object, key));
    return *index != NO_TEXTURE ||
           refuse(parser, "\"%s\" is '%.100s', which is not in \"textures\"", key,
                  json_text(object, key));
}

static bool parse_form(const Parser *parser, const Json *root) {
    static const char *const kinds[] = {"linear", "standard", "reversed", NULL};
    ExportFolder *folder = parser->folder;
    ExportForm *form = &folder->form;
    int language = 0, kind = 0, stage = 0, origin = 0;
    if (json_number(root, "schema") > SCHEMA)
        return FAIL(parser->error, STATUS_FILE, "%s: is from a later halfres; upgrade this one",
                    folder->passes_path);
    form->channels = 1;
    bool ok = take_integer(parser, root, "schema", REQUIRED, (int[]){SCHEMA, SCHEMA}, &(int){0}) &&
              take_integer(parser, root, "scale", REQUIRED, (int[]){2, 8}, &folder->scale) &&
              (scale_index(folder->scale) >= 0 || refuse(parser, "\"scale\" must be 2, 4 or 8")) &&
              take_choice(parser, root, "language", REQUIRED, language_names, &language) &&
              take_choice(parser, root, "depth_kind", REQUIRED, kinds, &kind) &&
              take_choice(parser, root, "stage", OPTIONAL, exported_stage_names, &stage) &&
              take_choice(parser, root, "origin", OPTIONAL, origin_names, &origin) &&
              take_choice(parser, root, "normal_encoding", OPTIONAL, normal_layout_names,
                          &form->normal_layout) &&
              take_integer(parser, root, "channel_count", OPTIONAL, (int[]){1, MAX_CHANNELS},
                           &form->channels) &&
              take_flag(parser, root, "viewport", &form->viewport) &&
              take_flag(parser, root, "packed", &form->packed);
    form->language = (Language)language;
    form->depth_kind = (DepthKind)(DEPTH_LINEAR + kind);
    form->stage = (ShaderStage)stage;
    form->origin = (Origin)origin;
    return ok;
}

static bool parse_texture(Parser *parser, const Json *json) {
    ExportFolder *folder = parser->folder;
    FolderTexture *texture = &folder->textures[folder->texture_count];
    char formats[MESSAGE_SIZE / 4] = "";
    text_format(parser->place, sizeof parser->place, "in texture %d, ", folder->texture_count + 1);
    if (!take_name(parser, json, "name", texture->name, sizeof texture->name) ||
        !take_integer(parser, json, "divisor", REQUIRED, (int[]){1, folder->scale},
                      &texture->divisor))
        return false;
    if (index_of(folder, texture->name) != NO_TEXTURE)
        return refuse(parser, "the name '%s' is taken", texture->name);
    if (texture->divisor != 1 && texture->divisor != folder->scale)
        return refuse(parser, "\"divisor\" must be 1 or the scale, %d", folder->scale);
    folder->texture_count++;
    for (const TexelFormat *format = texel_formats; format->name; format++)
        text_list_add(formats, sizeof formats, format->name);
    texture->format = texel_format_named(json_text(json, "format"));
    return texture->format || refuse(parser, "\"format\" must be one of %s", formats);
}

// Of a texture that the host fills or reads.
static bool check_texture(const Parser *parser, int index, int divisor, int channels) {
    const FolderTexture *texture = &parser->folder->textures[index];
    return (texture->divisor == divisor && texture->format->kind != TEXELS_UINT &&
            texture->format->channels >= channels) ||
           refuse(parser,
                  "'%s' must have the divisor %d, and a format of %d or more channels that is not "
                  "of integers",
                  texture->name, divisor, channels);
}

static bool find_engine_textures(Parser *parser) {
    ExportFolder *folder = parser->folder;
    int normal_channels = form_has_xyz_normals(&folder->form) ? 3 : 2;
    parser->place[0] = '\0';
    folder->depth = index_of(folder, "depth");
    folder->normal = index_of(folder, "normal");
    folder->result = index_of(folder, "result");
    if (folder->depth != NO_TEXTURE)
        parser->written[folder->depth] = true;
    if (folder->normal != NO_TEXTURE)
        parser->written[folder->normal] = true;
    if (folder->result == NO_TEXTURE)
        return refuse(parser, "no texture is named 'result'");
    if (folder->normal != NO_TEXTURE && !form_has_normals(&folder->form))
        return refuse(parser, "there is a texture 'normal', but \"normal_encoding\" is none");
    return check_texture(parser, folder->result, 1, folder->form.channels) &&
           (folder->depth == NO_TEXTURE || check_texture(parser, folder->depth, 1, 1)) &&
           (folder->normal == NO_TEXTURE ||
            check_texture(parser, folder->normal, 1, normal_channels));
}

static bool check_written(const Parser *parser, int texture) {
    return parser->written[texture] || refuse(parser, "'%s' is read before any pass has written it",
                                              parser->folder->textures[texture].name);
}

static bool parse_effect(Parser *parser, const Json *json, FolderPass *pass) {
    const ExportFolder *folder = parser->folder;
    pass->is_effect = true;
    pass->pick_bits = 3;
    if (!take_texture(parser, json, "picks", &pass->picks) ||
        !take_texture(parser, json, "writes", &pass->writes) ||
        !take_integer(parser, json, "pick_bits", OPTIONAL, (int[]){1, 8}, &pass->pick_bits) ||
        !take_integer(parser, json, "pick_shift", OPTIONAL, (int[]){0, 30}, &pass->pick_shift) ||
        !check_written(parser, pass->picks) ||
        !check_texture(parser, pass->writes, folder->scale, folder->form.channels))
        return false;
    const FolderTexture *picks = &folder->textures[pass->picks];
    parser->written[pass->writes] = true;
    return (picks->format->kind == TEXELS_UINT && picks->divisor == folder->scale &&
            pass->pick_shift + 2 * pass->pick_bits <= picks->format->bits) ||
           refuse(parser, "'%s' must be a low-res texture of integers, with room for the picks",
                  picks->name);
}

static bool parse_constants(const Parser *parser, const Json *json, FolderBinding *binding) {
    static const char *const contents[] = {"viewport", NULL};
    const Json *ints = NULL;
    binding->holds_viewport = json_at(json, "holds");
    if (binding->holds_viewport)
        return take_choice(parser, json, "holds", REQUIRED, contents, &(int){0});
    if (!take_list(parser, json, "ints", COUNT_OF(binding->ints), &ints))
        return false;
    for (int i = 0; i < cJSON_GetArraySize(ints); i++) {
        char key[NAME_SIZE];
        text_format(key, sizeof key, "ints.%d", i);
        if (!take_integer(parser, json, key, REQUIRED, (int[]){INT32_MIN, INT32_MAX},
                          &binding->ints[i]))
            return false;
    }
    return true;
}

static bool parse_binding(const Parser *parser, const Json *json, FolderBinding *binding) {
    static const char *const filters[] = {"nearest", "linear", NULL};
    int access = 0, linear = 0;
    if (!take_integer(parser, json, "binding", REQUIRED, (int[]){0, 255}, &binding->number) ||
        !take_choice(parser, json, "access", REQUIRED, access_names, &access) ||
        !take_choice(parser, json, "filter", OPTIONAL, filters, &linear) ||
        !take_flag(parser, json, "unread", &binding->unread))
        return false;
    text_format(binding->name, sizeof binding->name, "%s", json_text(json, "name"));
    binding->access = (Access)access;
    binding->linear = linear;
    binding->texture = NO_TEXTURE;
    if (access == ACCESS_CONSTANTS)
        return parse_constants(parser, json, binding);
    return access == ACCESS_SAMPLER || take_texture(parser, json, "texture", &binding->texture);
}

static bool check_binding(const Parser *parser, const FolderPass *pass, const FolderBinding *own) {
    const FolderTexture *textures = parser->folder->textures;
    for (const FolderBinding *other = pass->bindings; other < own; other++) {
        bool both_write = access_writes(own->access) && access_writes(other->access);
        if (other->number == own->number)
            return refuse(parser, "binding %d is there twice", own->number);
        if (own->texture != NO_TEXTURE && other->texture == own->texture &&
            (access_writes(own->access) || access_writes(other->access)))
            return refuse(parser, "'%s' is written, and bound a second time",
                          textures[own->texture].name);
        if (both_write && parser->folder->form.stage == SHADER_FRAGMENT &&
            textures[own->texture].divisor != textures[other->texture].divisor)
            return refuse(parser, "the render targets differ in size");
    }
    if (own->texture == NO_TEXTURE)
        return true;
    if (own->linear && textures[own->texture].format->kind == TEXELS_UINT)
        return refuse(parser, "'%s' holds integers, which cannot be filtered",
                      textures[own->texture].name);
    // A plain repick states read_write for textures that it is the first to write.
    return own->access != ACCESS_READ || check_written(parser, own->texture);
}

static bool parse_dispatch(const Parser *parser, const Json *json, FolderPass *pass) {
    const int range[] = {1, LARGEST_SPAN};
    if (parser->folder->form.stage == SHADER_FRAGMENT)
        return take_name(parser, json, "vertex", pass->vertex_file, sizeof pass->vertex_file);
    return take_integer(parser, json, "group_size.0", REQUIRED, range, &pass->group_size[0]) &&
           take_integer(parser, json, "group_size.1", REQUIRED, range, &pass->group_size[1]) &&
           take_integer(parser, json, "pixels_a_group.0", REQUIRED, range, pass->pixels_a_group) &&
           take_integer(parser, json, "pixels_a_group.1", REQUIRED, range,
                        pass->pixels_a_group + 1);
}

static bool parse_shader_pass(Parser *parser, const Json *json, FolderPass *pass) {
    static const char *const entries[] = {"main", NULL};
    const Json *bindings = NULL, *item = NULL;
    bool writes = false;
    if (!take_name(parser, json, "file", pass->file, sizeof pass->file) ||
        !take_choice(parser, json, "entry", OPTIONAL, entries, &(int){0}) ||
        !parse_dispatch(parser, json, pass) ||
        !take_list(parser, json, "bindings", MAX_RESOURCES, &bindings))
        return false;
    cJSON_ArrayForEach(item, bindings) {
        FolderBinding *binding = &pass->bindings[pass->binding_count++];
        if (!parse_binding(parser, item, binding) || !check_binding(parser, pass, binding))
            return false;
    }
    for (int i = 0; i < pass->binding_count; i++)
        if (access_writes(pass->bindings[i].access))
            writes = parser->written[pass->bindings[i].texture] = true;
    return writes || refuse(parser, "no texture is written");
}

static bool parse_passes(Parser *parser, const Json *list) {
    ExportFolder *folder = parser->folder;
    const Json *item = NULL;
    cJSON_ArrayForEach(item, list) {
        FolderPass *pass = &folder->passes[folder->pass_count++];
        text_format(parser->place, sizeof parser->place, "in pass %d, ", folder->pass_count);
        if (!take_name(parser, item, "name", pass->name, sizeof pass->name) ||
            !(cJSON_IsNull(json_at(item, "file")) ? parse_effect(parser, item, pass)
                                                  : parse_shader_pass(parser, item, pass)))
            return false;
    }
    parser->place[0] = '\0';
    if (!folder_effects(folder))
        return refuse(parser, "no pass is the effect, which has a null \"file\"");
    return parser->written[folder->result] || refuse(parser, "no pass writes 'result'");
}

static bool parse_document(Parser *parser, const Json *root) {
    ExportFolder *folder = parser->folder;
    const Json *textures = NULL, *passes = NULL, *item = NULL;
    if (!parse_form(parser, root) ||
        !take_list(parser, root, "textures", MAX_FOLDER_TEXTURES, &textures) ||
        !take_list(parser, root, "passes", MAX_FOLDER_PASSES, &passes))
        return false;
    folder->textures = allocate_items(cJSON_GetArraySize(textures), sizeof *folder->textures);
    folder->passes = allocate_items(cJSON_GetArraySize(passes), sizeof *folder->passes);
    if (!folder->textures || !folder->passes)
        return FAIL_MEMORY(parser->error);
    cJSON_ArrayForEach(item, textures) {
        if (!parse_texture(parser, item))
            return false;
    }
    return find_engine_textures(parser) && parse_passes(parser, passes);
}

bool folder_parse(ExportFolder *folder, const char *text, Error *error) {
    Parser parser = {folder, .error = error};
    const char *end = text;
    Json *root = cJSON_ParseWithOpts(text, &end, true);
    int line = 1;
    for (const char *at = text; !root && at < end && *at; at++)
        line += *at == '\n';
    bool ok = !root                   ? refuse(&parser, "line %d is not valid JSON", line)
              : !cJSON_IsObject(root) ? refuse(&parser, "it is not a JSON object")
                                      : parse_document(&parser, root);
    json_free(&root);
    return ok;
}
