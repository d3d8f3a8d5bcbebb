#include "export/bodies.h"

#include <string.h>

// The result is the engine's, so it goes through the function that a user may edit.
static void store(Body *body, const Texture *texture, const char *value) {
    if (strcmp(texture->name, "result") == 0)
        text_append(body->text, MESSAGE_SIZE, "    hr_writeResult({{place}}, %s);\n", value);
    else
        text_append(body->text, MESSAGE_SIZE, "    STORE(%s, {{place}}, %s);\n", texture->name,
                    value);
    body->written[body->written_count++] = texture;
}

// The call is wrapped in float(), since a user's function may return another type.
void body_add_signal(Body *body, const char *call, const Texture *texture, const char *variable) {
    int channels = texture->channels;
    if (channels == 1)
        text_append(body->text, MESSAGE_SIZE, "    float %s = float(%s);\n", variable, call);
    else
        text_append(body->text, MESSAGE_SIZE, "    %s %s;\n", dialect_float_type(channels),
                    variable);
    for (int c = 0; channels > 1 && c < channels; c++)
        text_append(body->text, MESSAGE_SIZE, "    hr_channel = %d;\n    %s.%c = float(%s);\n", c,
                    variable, "xyzw"[c], call);
    store(body, texture, variable);
}

void body_add_texel_pass(Body *body, const TexelPass *pass, const char *function, int index) {
    char call[NAME_SIZE];
    text_format(call, sizeof call, "%s(hr_at)%s", function, pass->only_x ? ".x" : "");
    if (pass->only_x) {
        body_add_signal(body, call, pass->textures[0], index ? "hr_second" : "hr_value");
        return;
    }
    for (int c = 0; c < pass->texture_count; c++) {
        if (pass->texture_count > 1)
            text_append(body->text, MESSAGE_SIZE, "    hr_channel = %d;\n", c);
        store(body, pass->textures[c], call);
    }
}

void body_add_blend(Body *body, const Textures *textures) {
    text_append(body->text, MESSAGE_SIZE, "    float hr_share = farShare(hr_at);\n");
    store(body, textures_named(textures, "result"),
          "mix(nearResult(hr_at), farResult(hr_at), hr_share)");
}

void body_add_picking(Body *body, const Textures *textures, Layer layer, const char *function,
                      Writes writes) {
    static const struct {
        const char *texture, *before, *after;
    } outputs[] = {[WRITES_PICK] = {"pick", "hr_packPick(", ")"},
                   [WRITES_KEY_TOO] = {"lowKey", "keyAt(", ")"},
                   [WRITES_NORMAL_TOO] = {"lowNormal", "vec4(normalAt(", "), 0.0)"},
                   [WRITES_GUIDE] = {"guide", "hr_packGuide(", ")"}};
    const char *pixel = layer == LAYER_FAR ? "hr_farPixel" : "hr_pixel";
    text_append(body->text, MESSAGE_SIZE, "%s    ivec2 %s = hr_inBlock(%s(hr_at), hr_at);\n",
                body->text[0] ? "\n" : "", pixel, function);
    for (Writes i = writes == WRITES_GUIDE ? writes : WRITES_PICK; i <= writes; i++) {
        char value[NAME_SIZE];
        text_format(value, sizeof value, "%s%s%s", outputs[i].before, pixel, outputs[i].after);
        store(body,
              textures_of_layer(textures, textures_named(textures, outputs[i].texture), layer),
              value);
    }
}
