#include "export/shader.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "export/fetches.h"
#include "export/sources.h"
#include "strategy/glslc.h"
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
    Lines taken; // what defines the names of the strategy's
} Writing;

// Engines set bindings by number, so one that an export has once had keeps its place.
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
    lines_format(out, "\n");
    lines_move(out, lines);
    lines_format(out, "\n");
}

static void add_main(const Writing *writing, int anchors, Lines *out) {
    const ShaderSpec *spec = writing->spec;
    bool repicks = spec->sight == SEES_NEAR_PICKS;
    char text[2 * MESSAGE_SIZE];
    text_format(text, sizeof text,
                "%s    ivec2 hr_at = ivec2(%s.xy)%s;\n"
                "    ivec2 hr_size = %s();\n"
                "    if (hr_at.x >= hr_size.x || hr_at.y >= hr_size.y)\n"
                "        return;\n\n%s",
                writing->dialect->main, writing->dialect->thread, repicks ? " * 2 + hr_turn" : "",
                spec->low ? "lowSize" : "fullSize", repicks ? "    hr_ownTexel = hr_at;\n" : "");
    if (anchors)
        text_append(text, sizeof text, "    " ANCHOR_NAME "%d();\n", anchors);
    text_append(text, sizeof text, "%s}\n", spec->body);
    dialect_add_code(writing->dialect, writing->textures, out, text);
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
    FOR_LINES(line, own_code) {
        lines_copy(&writing->taken, line);
    }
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

static void gather_code(Writing *writing) {
    const ShaderSpec *spec = writing->spec;
    ShaderValues values = values_of(writing);
    ShaderParts parts =
        preamble_parts((Preamble){spec->strategy, writing->params->variant.scale, &values});
    Lines main = {0};
    lines_format(&writing->head, "// %s: %s.\n", spec->strategy->name, spec->purpose);
    sources_take_introduction(&parts.code, &writing->head);
    if (spec->blends_layers) {
        lines_free(&parts.code);
        lines_free(&parts.slope);
    }
    if (spec->strategy->loaded && writing->dialect->compiler_note &&
        depends_on_compiler(&parts.code))
        lines_format(&writing->head, "%s", writing->dialect->compiler_note);
    lines_move(&writing->head, &parts.extensions);
    note_taken_names(writing, &parts.code);

    add_strategy_lines(writing, &writing->code, &parts.constants);
    fetches_add(writing->params, writing->textures, spec, &writing->code);
    add_strategy_lines(writing, &writing->code, &parts.slope);
    add_strategy_lines(writing, &writing->code, &parts.code);
    bool is_hlsl = spec->strategy->language == LANGUAGE_HLSL;
    add_main(writing, is_hlsl ? preamble_anchor_globals(&writing->code, false) : 0, &main);
    end_macros(&writing->code, &main);
    lines_move(&writing->code, &main);
    prune_unused(&writing->code, "main");
}

static bool keeps_binding(const ShaderSpec *spec, const Texture *texture) {
    for (int i = 0; !spec->strategy->loaded && i < COUNT_OF(unread_bindings); i++)
        if (strcmp(unread_bindings[i].strategy, spec->strategy->name) == 0 &&
            strcmp(unread_bindings[i].shader, spec->name) == 0 &&
            strcmp(unread_bindings[i].texture, texture->name) == 0)
            return true;
    return false;
}

static void add_texture(Writing *writing, Shader *shader, const Texture *texture, bool written) {
    const Dialect *dialect = writing->dialect;
    char name[NAME_SIZE], store[NAME_SIZE];
    text_format(name, sizeof name, OWN "%sTexture", texture->name);
    text_format(store, sizeof store, "STORE(%s,", texture->name);
    bool used = lines_mention(&writing->code, name);
    if (!!strstr(writing->spec->body, store) != written ||
        !(used || keeps_binding(writing->spec, texture)))
        return;
    Bound bound = {texture, written, !written || shader->takes_turns};
    if (!used)
        lines_format(&writing->head,
                     "// The next one is not read, and may be left unbound in OpenGL.\n");
    dialect_add_binding(&writing->head,
                        !written     ? dialect->sampled
                        : bound.read ? dialect->read_and_written
                                     : dialect->written,
                        texture, shader->bound_count);
    shader->bound[shader->bound_count++] = bound;
}

// Those that are written come first, since OpenGL has few units for images.
static void add_bindings(Writing *writing, Shader *shader) {
    const Dialect *dialect = writing->dialect;
    lines_format(&writing->head, "\n%s\n", dialect->group);
    for (int written = 1; written >= 0; written--)
        for (int i = 0; i < writing->textures->count; i++)
            add_texture(writing, shader, &writing->textures->items[i], written);
    int binding = shader->bound_count;
    if (writing->spec->sight >= SEES_TEXELS && lines_mention(&writing->code, "lowSignalLinear"))
        shader->filtered = writing->textures->signals[writing->spec->strategy->stage];
    if (shader->filtered && dialect->sampler)
        dialect_add_binding(&writing->head, dialect->sampler, NULL, binding++);
    if (shader->takes_turns)
        dialect_add_binding(&writing->head, dialect->turn, NULL, binding);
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

static void use_plain_names(Lines *lines, const Lines *taken) {
    Outline outline = outline_of(taken);
    FOR_LINES(line, lines) {
        TextStream stream;
        if (stream_open(&stream))
            put_plain_names(stream.out, line->text, &outline);
        line_rewrite(line, stream_close(&stream, &(Error){0}));
    }
    outline_free(&outline);
}

// With `marked`, it has the marks by which the compiler names the strategy's own lines.
static char *print(const char *opening, const Lines *lines, bool marked, Error *error) {
    TextStream stream;
    if (stream_open(&stream)) {
        fputs(opening, stream.out);
        for (int i = 0; marked && i < lines->count; i++)
            line_put_marked(stream.out, &lines->items[i]);
        if (!marked)
            lines_put(stream.out, lines);
    }
    return stream_close(&stream, error);
}

static GlslcOutcome try_compiling(const Writing *writing, const char *text, Error *error) {
    GlslcOutput output = {0};
    GlslcInput input = {text, writing->dialect->language, NULL, writing->spec->strategy};
    GlslcOutcome outcome = text ? glslc_run(input, &output, error) : GLSLC_REFUSED;
    free(output.bytes);
    return outcome;
}

// Null if it compiles under none of the dialect's openings.
static char *print_checked(const Writing *writing, const Lines *lines, Error *error) {
    const char *const *openings = writing->dialect->openings, *opening = "";
    for (int i = 0; i < MAX_OPENINGS && openings[i]; i++) {
        char *text = print(opening = openings[i], lines, false, error);
        if (try_compiling(writing, text, error) != GLSLC_REFUSED)
            return text;
        free(text);
    }
    char *marked = print(opening, lines, true, error);
    try_compiling(writing, marked, error);
    free(marked);
    text_append(error->message, MESSAGE_SIZE,
                ". That is in the export's %s, so nothing was written", writing->spec->name);
    return NULL;
}

static void compose(Writing *writing, Shader *shader) {
    const ShaderSpec *spec = writing->spec;
    *shader = (Shader){
        .name = spec->name, .low = spec->low, .takes_turns = spec->sight == SEES_NEAR_PICKS};
    gather_code(writing);
    add_bindings(writing, shader);
    lines_move(&writing->head, &writing->code);
    use_plain_names(&writing->head, &writing->taken);
    lines_free(&writing->taken);
}

bool shader_write(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                  Shader *shader, Error *error) {
    Writing writing = {params, textures, spec, dialect_of(params->language), .head = {0}};
    compose(&writing, shader);
    shader->text = print_checked(&writing, &writing.head, error);
    lines_free(&writing.head);
    return shader->text;
}
