#include "export/shader.h"

#include <string.h>

#include "base/memory.h"
#include "export/checked_text.h"
#include "export/fetches.h"
#include "export/sources.h"
#include "strategy/preamble.h"
#include "strategy/text/outline.h"
#include "strategy/text/prune.h"

// halfres's own names start with this, which a strategy's cannot. It is left off in the file
// wherever the strategy has no use for the plain name.
#define OWN "hr_"

typedef struct {
    const ExportParams *params;
    const Textures *textures;
    const ShaderSpec *spec;
    const Dialect *dialect;
    Lines head;  // the comments at the top, the extensions and the bindings
    Lines code;  // the rest
    Lines taken; // defines every name that the strategy has taken
} Writing;

// Released versions of the plain form read these textures. Engines set bindings by number, so each
// keeps its place although it is no longer read.
static const struct {
    const char *strategy, *shader, *texture;
} unread_bindings[] = {{"facet", "prepare_texels", "normal"}};

static ShaderValues values_of(const Writing *writing) {
    const Variant *variant = &writing->params->variant;
    ShaderValues values = {.blur_radius = variant->blur_radius,
                           .depth_threshold = variant->depth_threshold,
                           .normal_threshold = variant->normal_threshold};
    memcpy(values.params, variant->params[writing->spec->strategy->stage], sizeof values.params);
    return values;
}

// GLSL becomes the dialect's language. HLSL is a user's, and stays as it is.
static void add_strategy_lines(const Writing *writing, Lines *out, Lines *lines) {
    if (writing->spec->strategy->language == LANGUAGE_GLSL)
        writing->dialect->translate(lines);
    lines_move(out, lines);
    lines_format(out, "\n");
}

// The strategy's macros end before main, as in `run`, wherever they could rewrite it.
static void end_macros(Lines *code, const Lines *main) {
    Lines endings = {0};
    FOR_LINES(line, code) {
        Word directive = line_directive(line), name = word_after(directive);
        char text[NAME_SIZE];
        text_format(text, sizeof text, "%.*s", (int)name.length, name.at);
        if (word_is(directive, "define") && !word_is(name, "SCALE") && lines_mention(main, text))
            lines_format(&endings, "#undef %s\n", text);
    }
    lines_move(code, &endings);
}

static void note_taken_names(Writing *writing, const Lines *own_code) {
    const Declarations *declares =
        strategy_declares(writing->spec->strategy, writing->params->variant.scale);
    lines_copy_all(&writing->taken, own_code);
    for (int i = 0; i < declares->texel_pass_count; i++)
        lines_format(&writing->taken, "vec4 %s();\n", declares->texel_passes[i].reader);
    lines_format(&writing->taken, "float %s();\n", declares->pixel_pass.reader);
}

static bool depends_on_compiler(const Lines *code) {
    FOR_LINES(line, code) {
        if (strstr(line_code(line), "*=") || strstr(line_code(line), "/="))
            return true;
    }
    return lines_mention(code, "%") || lines_mention(code, "fmod") || lines_mention(code, "sign");
}

static void start_head(Writing *writing, ShaderParts *parts) {
    const ShaderSpec *spec = writing->spec;
    lines_format(&writing->head, "// %s: %s.\n", spec->strategy->name, spec->purpose);
    sources_take_introduction(&parts->code, &writing->head);
    if (spec->code != CODE_OF_STRATEGY)
        lines_free(&parts->code);
    if (spec->strategy->loaded && writing->dialect->compiler_note &&
        depends_on_compiler(&parts->code))
        lines_format(&writing->head, "%s", writing->dialect->compiler_note);
    lines_move(&writing->head, &parts->extensions);
}

static void gather_code(Writing *writing, Sizers sizers, Shader *shader) {
    const ShaderSpec *spec = writing->spec;
    ShaderValues values = values_of(writing);
    ShaderParts parts =
        preamble_parts((Preamble){spec->strategy, writing->params->variant.scale, &values});
    Fetches fetches =
        fetches_start(writing->params, writing->textures, spec, sizers, parts.calls_slope);
    Lines main = {0};
    start_head(writing, &parts);
    note_taken_names(writing, &parts.code);
    lines_format(&writing->head, "\n");
    fetches_add_text(&fetches, writing->dialect->group_size, &writing->head);
    shader->tiled = fetches.tiled;

    fetches_add_engine(&fetches, &writing->code);
    lines_format(&writing->code, "// ---- The rest is the same in every engine.\n");
    add_strategy_lines(writing, &writing->code, &parts.constants);
    fetches_add_interface(&fetches, &writing->code);
    add_strategy_lines(writing, &writing->code, &parts.code);
    bool is_hlsl = spec->strategy->language == LANGUAGE_HLSL;
    fetches_add_main(&fetches, is_hlsl ? preamble_anchor_globals(&writing->code, false) : 0, &main);
    end_macros(&writing->code, &main);
    lines_move(&writing->code, &main);
    prune_unused(&writing->code, "main SCALE");
    blanks_free(&fetches.blanks);
}

static bool keeps_binding(const Writing *writing, const Texture *texture) {
    const ShaderSpec *spec = writing->spec;
    for (int i = 0; i < COUNT_OF(unread_bindings); i++)
        if (strcmp(unread_bindings[i].strategy, spec->strategy->name) == 0 &&
            strcmp(unread_bindings[i].shader, spec->name) == 0 &&
            strcmp(unread_bindings[i].texture, texture->name) == 0)
            return form_is_plain(&writing->params->form);
    return false;
}

static Access access_to(const Writing *writing, const Texture *texture) {
    const ShaderSpec *spec = writing->spec;
    bool is_loaded = spec->sight == SEES_NEAR_PICKS &&
                     (strcmp(texture->name, "pick") == 0 || form_is_plain(&writing->params->form));
    for (int i = 0; i < spec->body->written_count; i++)
        if (spec->body->written[i] == texture)
            return is_loaded ? ACCESS_READ_WRITE : ACCESS_WRITE;
    return ACCESS_READ;
}

static void add_bound(Shader *shader, Bound bound, const char *name) {
    text_format(bound.name, sizeof bound.name, OWN "%s%s", name, bound.texture ? "Texture" : "");
    shader->bound[shader->bound_count++] = bound;
}

static void find_textures(const Writing *writing, bool written, Shader *shader) {
    const Textures *textures = writing->textures;
    bool filters = lines_mention(&writing->code, "textureLod") ||
                   lines_mention(&writing->code, OWN "linearClamp");
    for (const Texture *texture = textures->items; texture < textures->items + textures->count;
         texture++) {
        char name[NAME_SIZE];
        text_format(name, sizeof name, OWN "%sTexture", texture->name);
        Bound bound = {.access = access_to(writing, texture), .texture = texture};
        if (access_writes(bound.access) != written)
            continue;
        bound.unread = !lines_mention(&writing->code, name);
        bound.linear = filters && texture == textures->signals[writing->spec->strategy->stage];
        if (!bound.unread || keeps_binding(writing, texture))
            add_bound(shader, bound, texture->name);
    }
}

// Those that are written come first, since OpenGL has few units for images. A render target's
// number is then its location too.
static void find_bindings(const Writing *writing, Shader *shader) {
    find_textures(writing, true, shader);
    find_textures(writing, false, shader);
    if (lines_mention(&writing->code, OWN "linearClamp"))
        add_bound(shader, (Bound){.access = ACCESS_SAMPLER, .linear = true}, "linearClamp");
    if (shader->takes_turns)
        add_bound(shader, (Bound){.access = ACCESS_CONSTANTS, .constants = CONSTANTS_TURN}, "Turn");
    if (lines_mention(&writing->code, OWN "viewport"))
        add_bound(shader, (Bound){.access = ACCESS_CONSTANTS, .constants = CONSTANTS_VIEWPORT},
                  "Viewport");
}

static void declare(Writing *writing, const Bound *bound, int number) {
    static const char *const members[][2] = {
        [CONSTANTS_TURN] = {"ivec2 " OWN "turn;", "int2 " OWN "turn;"},
        [CONSTANTS_VIEWPORT] = {"ivec4 " OWN "viewport;", "int4 " OWN "viewport;"}};
    const Dialect *dialect = writing->dialect;
    BindingPlace place = {bound->name, bound->texture, number,
                          members[bound->constants][dialect->language == LANGUAGE_HLSL]};
    if (bound->unread)
        lines_format(&writing->head,
                     "// The next one is not read, and may be left unbound in OpenGL.\n");
    if (dialect->packed_image && writing->params->form.packed && bound->access == ACCESS_WRITE)
        dialect_add_binding(&writing->head, dialect->packed_image, place);
    dialect_add_binding(&writing->head, dialect->bindings[bound->access], place);
}

static void declare_bindings(Writing *writing, const Shader *shader) {
    const Dialect *dialect = writing->dialect;
    int number = 0;
    lines_format(&writing->head, "\n%s", dialect->before_written ? dialect->before_written : "");
    for (; number < shader->bound_count && access_writes(shader->bound[number].access); number++)
        declare(writing, &shader->bound[number], number);
    lines_format(&writing->head, "%s", dialect->after_written ? dialect->after_written : "");
    for (; number < shader->bound_count; number++)
        declare(writing, &shader->bound[number], number);
    lines_format(&writing->head,
                 "\n// ---- Edit these to match how your engine stores its textures.\n\n");
}

static void put_plain_names(FILE *out, const char *text, const Outline *taken) {
    FOR_WORDS(word, text) {
        if (!word_starts_with(word, OWN))
            continue;
        Word plain = {word.at + strlen(OWN), word.length - strlen(OWN)};
        if (outline_find(taken, plain))
            continue;
        fprintf(out, "%.*s", (int)(word.at - text), text);
        text = plain.at;
    }
    fputs(text, out);
}

static void use_plain_names(Lines *lines, const Lines *taken, Shader *shader) {
    Outline outline = outline_of(taken);
    FOR_LINES(line, lines) {
        TextStream stream;
        if (stream_open(&stream))
            put_plain_names(stream.out, line->text, &outline);
        line_rewrite(line, stream_close(&stream, &(Error){0}));
    }
    for (Bound *bound = shader->bound; bound < shader->bound + shader->bound_count; bound++) {
        const char *plain = bound->name + strlen(OWN);
        if (!outline_find(&outline, word_next(plain)))
            memmove(bound->name, plain, strlen(plain) + 1);
    }
    outline_free(&outline);
}

static Writing compose(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                       Sizers sizers, Shader *shader) {
    Writing writing = {params, textures, spec, dialect_of(&params->form), .head = {0}};
    *shader = (Shader){
        .name = spec->name, .low = spec->low, .takes_turns = spec->sight == SEES_NEAR_PICKS};
    gather_code(&writing, sizers, shader);
    find_bindings(&writing, shader);
    return writing;
}

static void writing_free(Writing *writing) {
    lines_free(&writing->head);
    lines_free(&writing->code);
    lines_free(&writing->taken);
}

void shader_outline(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                    Shader *shader) {
    Writing writing = compose(params, textures, spec, (Sizers){0}, shader);
    writing_free(&writing);
}

// The first of a size that it samples, or else that it writes as an image.
static const Bound *find_sizer(const Shader *outline, const ExportForm *form, bool low) {
    const Bound *found = NULL;
    for (const Bound *bound = outline->bound + outline->bound_count; bound-- > outline->bound;) {
        bool serves = bound->texture && bound->texture->low == low && !bound->unread;
        if (serves && (bound->access == ACCESS_READ || (!found && form->stage == SHADER_COMPUTE)))
            found = bound;
    }
    return found;
}

// A packed shader asks a texture that it binds anyway, and the depth only if there is none.
static Sizers choose_sizers(const Shader *outline, const ExportForm *form, const Bound *depth) {
    const Bound *full = form->packed ? find_sizer(outline, form, false) : depth;
    return (Sizers){full ? full : depth,
                    full || form->viewport ? NULL : find_sizer(outline, form, true)};
}

static bool is_bound(const Shader *shader, const Texture *texture) {
    for (int i = 0; i < shader->bound_count; i++)
        if (shader->bound[i].texture == texture && !shader->bound[i].unread)
            return true;
    return false;
}

bool shader_write(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                  Shader *shader, Error *error) {
    Bound depth = {.access = ACCESS_READ, .texture = textures_named(textures, "depth")};
    Shader outline;
    shader_outline(params, textures, spec, &outline);
    Writing writing =
        compose(params, textures, spec, choose_sizers(&outline, &params->form, &depth), shader);
    declare_bindings(&writing, shader);
    for (Bound *bound = shader->bound; bound < shader->bound + shader->bound_count; bound++)
        bound->unread = bound->texture && !is_bound(&outline, bound->texture);
    lines_move(&writing.head, &writing.code);
    use_plain_names(&writing.head, &writing.taken, shader);
    shader->text = checked_text_of(&writing.head, writing.dialect, spec, error);
    writing_free(&writing);
    return shader->text;
}
