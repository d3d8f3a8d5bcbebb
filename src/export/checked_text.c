#include "export/checked_text.h"

#include <stdlib.h>

#include "base/memory.h"
#include "export/essl_300.h"
#include "strategy/glslc.h"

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

static GlslcOutcome try_compiling(const char *text, const Dialect *dialect,
                                  const Strategy *strategy, Error *error) {
    GlslcOutput output = {0};
    GlslcInput input = {
        .text = text, .language = dialect->language, .strategy = strategy, .stage = dialect->stage};
    GlslcOutcome outcome = text ? glslc_run(input, &output, error) : GLSLC_REFUSED;
    free(output.bytes);
    return outcome;
}

static bool check_mix(const char *opening, const Lines *lines, const Dialect *dialect,
                      const Strategy *strategy, Error *error) {
    const char *probe = essl_300_mix_probe(lines, strategy);
    char start[MESSAGE_SIZE];
    if (!probe)
        return true;
    text_format(start, sizeof start, "%s%s", opening, probe);
    char *marked = print(start, lines, true, error);
    bool ok = try_compiling(marked, dialect, strategy, error) != GLSLC_REFUSED;
    free(marked);
    return ok || essl_300_fail_mix(error);
}

char *checked_text_of(const Lines *lines, const Dialect *dialect, const ShaderSpec *spec,
                      Error *error) {
    const char *opening = "";
    bool is_essl = dialect->language == LANGUAGE_ESSL;
    bool is_300 = is_essl && dialect->stage == SHADER_FRAGMENT;
    if (is_300 && !essl_300_check_words(lines, spec->strategy, error))
        return NULL;
    for (int i = 0; i < MAX_OPENINGS && dialect->openings[i]; i++) {
        char *text = print(opening = dialect->openings[i], lines, false, error);
        bool compiles = try_compiling(text, dialect, spec->strategy, error) != GLSLC_REFUSED;
        if (compiles && (!is_300 || check_mix(opening, lines, dialect, spec->strategy, error)))
            return text;
        free(text);
        if (compiles)
            return NULL;
    }
    char *marked = print(opening, lines, true, error);
    try_compiling(marked, dialect, spec->strategy, error);
    free(marked);
    text_append(
        error->message, MESSAGE_SIZE, ". That is in the export's %s, so nothing was written%s",
        spec->name,
        is_essl ? ". ESSL is stricter than GLSL: for one, it needs 2.0 and not 2 for a float" : "");
    return NULL;
}
