#include "export/checked_text.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "strategy/declarations.h"
#include "strategy/text/outline.h"

// glslc can compile ESSL only as 3.10, so it would pass these.
#define NEW_IN_ESSL_310                                                                            \
    "frexp ldexp packUnorm4x8 packSnorm4x8 unpackUnorm4x8 unpackSnorm4x8 bitfieldExtract "         \
    "bitfieldInsert bitfieldReverse bitCount findLSB findMSB uaddCarry usubBorrow umulExtended "   \
    "imulExtended"

static bool check_essl_300(const Lines *lines, const Strategy *strategy, Error *error) {
    Outline own = outline_of(lines);
    bool ok = true;
    FOR_LINES(line, lines) {
        FOR_WORDS(word, line_code(line)) {
            if (ok && line->file != GENERATED && word_is_among(word, NEW_IN_ESSL_310) &&
                !outline_find(&own, word))
                ok = fail_at_line(strategy, line, error,
                                  "%.*s is not in OpenGL ES 3.0 or WebGL 2; do without it, or "
                                  "export with --stage compute, which is for ES 3.1",
                                  (int)word.length, word.at);
        }
    }
    outline_free(&own);
    return ok;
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

static GlslcOutcome try_compiling(const char *text, const Dialect *dialect,
                                  const Strategy *strategy, Error *error) {
    GlslcOutput output = {0};
    GlslcInput input = {
        .text = text, .language = dialect->language, .strategy = strategy, .stage = dialect->stage};
    GlslcOutcome outcome = text ? glslc_run(input, &output, error) : GLSLC_REFUSED;
    free(output.bytes);
    return outcome;
}

char *checked_text_of(const Lines *lines, const Dialect *dialect, const ShaderSpec *spec,
                      Error *error) {
    const char *opening = "";
    bool is_essl = dialect->language == LANGUAGE_ESSL;
    if (is_essl && dialect->stage == SHADER_FRAGMENT &&
        !check_essl_300(lines, spec->strategy, error))
        return NULL;
    for (int i = 0; i < MAX_OPENINGS && dialect->openings[i]; i++) {
        char *text = print(opening = dialect->openings[i], lines, false, error);
        if (try_compiling(text, dialect, spec->strategy, error) != GLSLC_REFUSED)
            return text;
        free(text);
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
