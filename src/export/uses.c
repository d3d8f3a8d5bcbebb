#include "export/uses.h"

#include "export/globals.h"
#include "strategy/preamble.h"
#include "strategy/text/prune.h"

// The lines that a function leads to.
static Lines reached_from(const Lines *code, const char *function) {
    Lines reached = {0};
    lines_copy_all(&reached, code);
    prune_unused(&reached, function);
    return reached;
}

// The word after a bracketed group that starts at `open`.
static Word after_brackets(Word open) {
    int depth = 0;
    do {
        depth += word_nesting(open);
        open = word_after(open);
    } while (depth > 0 && open.length);
    return open;
}

static bool reads_only_x(const Lines *code, const char *reader) {
    FOR_LINES(line, code) {
        FOR_WORDS(word, line_code(line)) {
            if (!word_is(word, reader))
                continue;
            Word dot = after_brackets(word_after(word));
            if (!word_is(dot, ".") || !word_is_among(word_after(dot), "x r"))
                return false;
        }
    }
    return true;
}

static bool mentions_any(const Lines *code, const char *names) {
    FOR_LINES(line, code) {
        FOR_WORDS(word, line_code(line)) {
            if (word_is_among(word, names))
                return true;
        }
    }
    return false;
}

static void note_reads(Uses *uses, const Lines *code, const Declarations *declares,
                       bool calls_slope) {
    uses->low_normal |= lines_mention(code, "lowNormal");
    uses->low_slope |= calls_slope && lines_mention(code, "lowSlope");
    uses->pixel_pass |= lines_mention(code, declares->pixel_pass.reader);
}

// Within a texel pass the readers give zero. Folded into the main pass they would not, so a pass
// that calls one cannot be folded.
static bool calls_readers(const Lines *code, const Declarations *declares) {
    bool calls = false;
    for (int i = 0; i < declares->texel_pass_count; i++)
        calls |= lines_mention(code, declares->texel_passes[i].reader);
    return calls;
}

Uses uses_of(const Strategy *strategy, int scale) {
    const Declarations *declares = strategy_declares(strategy, scale);
    ShaderParts parts = preamble_parts((Preamble){strategy, scale, &(ShaderValues){0}});
    Lines entry = reached_from(&parts.code, stages[strategy->stage].entry);
    Uses uses = {0};
    note_reads(&uses, &entry, declares, parts.calls_slope);
    for (int i = 0; i < declares->texel_pass_count; i++) {
        const Pass *pass = &declares->texel_passes[i];
        Lines code = reached_from(&parts.code, pass->function);
        uses.texel_passes[i].is_read = lines_mention(&entry, pass->reader);
        uses.texel_passes[i].only_x = reads_only_x(&entry, pass->reader);
        uses.texel_passes[i].reads_signal = mentions_any(&code, "lowSignal lowSignalLinear");
        uses.texel_passes[i].can_fold = !mentions_any(&code, "for while") &&
                                        !calls_readers(&code, declares) &&
                                        !globals_vary(strategy, scale);
        if (uses.texel_passes[i].is_read)
            note_reads(&uses, &code, declares, parts.calls_slope);
        lines_free(&code);
    }
    lines_free(&entry);
    preamble_free(&parts);
    return uses;
}
