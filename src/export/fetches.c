#include "export/fetches.h"

#include <stdlib.h>

#include "strategy/preamble.h"
#include "strategy/text/embedded.h"

enum { GUIDE_WORD_BITS = 16, SHARED_NORMAL_BITS = 8 };

static void describe_guide(const Textures *textures, Blanks *blanks) {
    int normal_bits = !textures->guide_has_normal ? 0
                      : textures->guide_has_slope ? SHARED_NORMAL_BITS
                                                  : GUIDE_WORD_BITS;
    blanks_flag(blanks, "guide_normal", textures->guide_has_normal);
    blanks_flag(blanks, "guide_slope", textures->guide_has_slope);
    blanks_flag(blanks, "wide_guide", textures->guide_has_normal || textures->guide_has_slope);
    blanks_set(blanks, "normal_bits", "%d", normal_bits);
    blanks_set(blanks, "slope_bits", "%d", GUIDE_WORD_BITS - normal_bits);
    blanks_set(blanks, "pick_bits", "%d", textures->pick_bits);
}

void fetches_describe_form(const ExportParams *params, const Textures *textures, Blanks *blanks) {
    const ExportForm *form = &params->form;
    NormalReading normals = form_normals(form);
    bool xyz = form_has_xyz_normals(form);
    blanks_flag(blanks, language_names[form->language], true);
    blanks_flag(blanks, exported_stage_names[form->stage], true);
    blanks_flag(blanks, depth_kind_names[form_depth_kind(form)], true);
    blanks_flag(blanks, origin_names[form->origin], true);
    blanks_flag(blanks, "packed", form->packed);
    blanks_flag(blanks, "viewport", form->viewport);
    blanks_flag(blanks, "has_normals", form_has_normals(form));
    blanks_flag(blanks, xyz ? "xyz" : normal_encoding_names[normals.encoding], true);
    blanks_flag(blanks, "biased", normals.biased);
    blanks_set(blanks, "signal_type", "%s", dialect_float_type(form->channels));
    blanks_set(blanks, "effect", "%s", textures->effect->name);
    describe_guide(textures, blanks);
}

static void describe_sizer(Blanks *blanks, const char *name, const Bound *sizer) {
    if (sizer)
        blanks_set(blanks, name, "%s(%s)",
                   access_writes(sizer->access) ? "RETURN_IMAGE_SIZE" : "RETURN_SIZE",
                   sizer->texture->name);
}

// Only a form that moves the frame in its textures has functions to say so.
static void describe_places(const ExportForm *form, bool low, Blanks *blanks) {
    bool flips = form->origin == ORIGIN_BOTTOM, moves = flips || form->viewport;
    const char *of_pixel = moves ? "hr_placeOfPixel" : "hr_inFrame";
    const char *of_texel = flips ? "hr_flipTexel" : "hr_inLow";
    blanks_set(blanks, "place_of_pixel", "%s", of_pixel);
    blanks_set(blanks, "place_of_texel", "%s", of_texel);
    blanks_set(blanks, "size", "%s", low ? "lowSize" : "fullSize");
    if (!(low ? flips : moves)) {
        blanks_set(blanks, "place", "hr_at");
        return;
    }
    blanks_set(blanks, "place", "%s(hr_at)", low ? of_texel : of_pixel);
    blanks_set(blanks, "from_place", "%s", low ? of_texel : "hr_pixelOfPlace");
}

static const TexelPass *passes_of(const Fetches *fetches) {
    return fetches->textures->texel_passes[fetches->spec->strategy->stage];
}

static const Declarations *declared(const Fetches *fetches) {
    return strategy_declares(fetches->spec->strategy, fetches->params->variant.scale);
}

static bool folds(const Fetches *fetches, int pass) {
    return fetches->spec->sight == SEES_ALL && passes_of(fetches)[pass].fate == PASS_FOLDED;
}

// Not with several channels: each would need a tile of its own, and the compiler could then no
// longer compute their common weights once.
static bool can_tile(const Fetches *fetches) {
    const ExportForm *form = &fetches->params->form;
    bool can = form->stage == SHADER_COMPUTE && form->channels == 1 && !fetches->spec->low &&
               fetches->spec->strategy->reach;
    for (int i = 0; i < declared(fetches)->texel_pass_count; i++)
        can &= folds(fetches, i);
    return can;
}

static void describe_pass(Fetches *fetches, bool calls_slope) {
    const ExportForm *form = &fetches->params->form;
    const ShaderSpec *spec = fetches->spec;
    const Texture *signal = fetches->textures->signals[spec->strategy->stage];
    Blanks *blanks = &fetches->blanks;
    blanks_flag(blanks, "sees_near_picks", spec->sight == SEES_NEAR_PICKS);
    blanks_flag(blanks, "sees_picks", spec->sight >= SEES_PICKS);
    blanks_flag(blanks, "sees_texels", spec->sight >= SEES_TEXELS);
    blanks_flag(blanks, "after_guide",
                stages[spec->strategy->stage].reads_texels || spec->code == CODE_OF_BLEND);
    blanks_flag(blanks, "calls_slope", calls_slope);
    blanks_flag(blanks, "keys_from_picks", spec->strategy->traits & KEYS_FROM_PICKS);
    blanks_flag(blanks, "can_filter", form->packed || form->language != LANGUAGE_ESSL);
    blanks_flag(blanks, "reads_effect", signal == fetches->textures->effect);
    blanks_set(blanks, "signal", "%s", signal ? signal->name : "");
    blanks_flag(blanks, "several_channels", form->channels > 1);
    blanks_set(blanks, "of_channel", "%s", form->channels > 1 ? "[hr_channel]" : "");
    blanks_flag(blanks, "tiled", fetches->tiled);
    blanks_set(blanks, "reach", "%d", spec->strategy->reach);
    blanks_set(blanks, "group_side", "%d", GROUP_SIDE);
    describe_places(form, spec->low, blanks);
}

Fetches fetches_start(const ExportParams *params, const Textures *textures, const ShaderSpec *spec,
                      Sizers sizers, bool calls_slope) {
    Fetches fetches = {params, textures, spec, .tiled = false};
    const Dialect *dialect = dialect_of(&params->form);
    fetches.tiled = can_tile(&fetches);
    fetches_describe_form(params, textures, &fetches.blanks);
    describe_pass(&fetches, calls_slope);
    describe_sizer(&fetches.blanks, "return_full_size", sizers.full);
    describe_sizer(&fetches.blanks, "return_low_size", sizers.low);
    const char *const words[][2] = {{"global", dialect->global},
                                    {"shared", dialect->shared},
                                    {"barrier", dialect->barrier},
                                    {"thread", dialect->thread},
                                    {"group", dialect->group},
                                    {"index_in_group", dialect->index_in_group},
                                    {"main_ending", dialect->main_ending}};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (words[i][1])
            blanks_set(&fetches.blanks, words[i][0], "%s", words[i][1]);
    return fetches;
}

void fetches_add_text(const Fetches *fetches, const char *text, Lines *out) {
    char *filled = blanks_fill(&fetches->blanks, text);
    if (filled)
        dialect_add_code(dialect_of(&fetches->params->form), fetches->textures, out, filled);
    free(filled);
}

static void add_file(const Fetches *fetches, const char *name, Lines *out) {
    fetches_add_text(fetches, shader_text("export/", name), out);
}

void fetches_add_engine(const Fetches *fetches, Lines *out) {
    add_file(fetches, "engine.glsl", out);
}

static void write_stored_reads(char text[MESSAGE_SIZE], const TexelPass *pass) {
    const Texture *first = pass->textures[0];
    if (pass->only_x) {
        text_append(text, MESSAGE_SIZE,
                    "    return vec4(FETCH(%s, {{place_of_texel}}(texel))%s, 0.0, 0.0, 0.0);\n",
                    first->name, first->channels > 1 ? "[hr_channel]" : "");
        return;
    }
    for (int c = pass->texture_count - 1; c >= 0; c--) {
        if (c)
            text_append(text, MESSAGE_SIZE, "    if (hr_channel == %d)\n    ", c);
        text_append(text, MESSAGE_SIZE, "    return FETCH(%s, {{place_of_texel}}(texel));\n",
                    pass->textures[c]->name);
    }
}

// A folded pass that has no tile calls the strategy's function, so it is defined after that.
static void add_texel_reader(const Fetches *fetches, int index, Lines *out) {
    const TexelPass *pass = &passes_of(fetches)[index];
    const char *reader = declared(fetches)->texel_passes[index].reader;
    char text[MESSAGE_SIZE];
    if (fetches->tiled) {
        text_format(text, sizeof text,
                    "{{shared}}vec4 hr_%sTile[hr_TILE_TEXELS];\n\nvec4 %s(ivec2 texel) {\n"
                    "    return hr_%sTile[hr_indexInTile(texel)];\n}\n\n",
                    reader, reader, reader);
    } else if (folds(fetches, index)) {
        text_format(text, sizeof text, "vec4 %s(ivec2 texel);\n\n", reader);
    } else if (fetches->spec->sight == SEES_ALL && pass->fate == PASS_STORED) {
        text_format(text, sizeof text, "vec4 %s(ivec2 texel) {\n", reader);
        write_stored_reads(text, pass);
        text_append(text, sizeof text, "}\n\n");
    } else {
        text_format(text, sizeof text,
                    "// It has not been written yet.\nvec4 %s(ivec2 texel) {\n"
                    "    return vec4(0.0, 0.0, 0.0, 0.0);\n}\n\n",
                    reader);
    }
    fetches_add_text(fetches, text, out);
}

static void add_pixel_reader(const Fetches *fetches, Lines *out) {
    const char *reader = declared(fetches)->pixel_pass.reader;
    const Texture *texture = fetches->textures->pixel_pass;
    char text[MESSAGE_SIZE];
    if (texture && fetches->spec->sight >= SEES_TEXELS)
        text_format(text, sizeof text,
                    "float %s(ivec2 pixel) {\n"
                    "    return FETCH(%s, {{place_of_pixel}}(pixel));\n}\n\n",
                    reader, texture->name);
    else
        text_format(text, sizeof text,
                    "// It has not been written yet.\n"
                    "float %s(ivec2 pixel) {\n    return 0.0;\n}\n\n",
                    reader);
    fetches_add_text(fetches, text, out);
}

void fetches_add_interface(const Fetches *fetches, Lines *out) {
    add_file(fetches, "places.glsl", out);
    add_file(fetches, "pixels.glsl", out);
    fetches_add_text(fetches, shader_text("prelude/", "slope.glsl"), out);
    if (fetches->params->form.packed)
        add_file(fetches, "guide.glsl", out);
    if (fetches->spec->code == CODE_OF_BLEND) {
        add_file(fetches, "layers.glsl", out);
        fetches_add_text(fetches, shader_text("strategies/library/", "layers.glsl"), out);
        return;
    }
    add_file(fetches, "picks.glsl", out);
    if (stages[fetches->spec->strategy->stage].reads_texels)
        add_file(fetches, "texels.glsl", out);
    if (fetches->tiled)
        add_file(fetches, "tile.glsl", out);
    for (int i = 0; i < declared(fetches)->texel_pass_count; i++)
        add_texel_reader(fetches, i, out);
    if (declared(fetches)->pixel_pass.reader[0])
        add_pixel_reader(fetches, out);
}

static void set_filled(Blanks *blanks, const char *name, const char *text) {
    char *filled = blanks_fill(blanks, text);
    blanks_set(blanks, name, "%s", filled ? filled : "");
    free(filled);
}

void fetches_add_main(Fetches *fetches, int anchors, Lines *out) {
    char fill_tile[MESSAGE_SIZE] = "", readers[MESSAGE_SIZE] = "";
    for (int i = 0; i < declared(fetches)->texel_pass_count; i++) {
        const Pass *pass = &declared(fetches)->texel_passes[i];
        if (fetches->tiled)
            text_append(fill_tile, sizeof fill_tile, "    hr_%sTile[hr_index] = %s(hr_texel);\n",
                        pass->reader, pass->function);
        else if (folds(fetches, i))
            text_append(readers, sizeof readers,
                        "vec4 %s(ivec2 hr_texel) {\n    return %s(hr_inLow(hr_texel));\n}\n\n",
                        pass->reader, pass->function);
    }
    Blanks *blanks = &fetches->blanks;
    if (anchors)
        blanks_set(blanks, "anchor", ANCHOR_NAME "%d", anchors);
    blanks_set(blanks, "fill_tile", "%s", fill_tile);
    set_filled(blanks, "main_heading", dialect_of(&fetches->params->form)->main_heading);
    set_filled(blanks, "body", fetches->spec->body->text);
    fetches_add_text(fetches, readers, out);
    add_file(fetches, fetches->tiled ? "tiled_main.glsl" : "main.glsl", out);
}
