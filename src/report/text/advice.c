// Says in a few lines what `recommend` found.
#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/path.h"
#include "report/document.h"

static void put_name(FILE *out, const Json *entry) {
    fprintf(out, "%s + %s at scale %g", json_text(entry, "down"), json_text(entry, "up"),
            json_number(entry, "scale"));
}

static void put_score(FILE *out, const char *noun, const char *key, const Json *entry,
                      const Json *baseline) {
    double value = json_number(entry, key), gain = value - json_number(baseline, key);
    fprintf(out, "%s %.2f dB", noun, isnan(value) ? INFINITY : value);
    if (!isnan(gain))
        fprintf(out, " (%+.2f)", gain);
    fputs(", ", out);
}

static void put_scores(FILE *out, const Json *entry, const Json *baseline) {
    fputs("\n  ", out);
    put_score(out, "PSNR", "psnr", entry, baseline);
    put_score(out, "stability", "stability", entry, baseline);
    fprintf(out, "%.1f fetches a pixel\n", json_number(entry, "cost.fetches"));
}

// Broken as a shell takes it, so that it can be pasted. A quoted path is never broken.
static void put_command(FILE *out, const char *command, int width) {
    char line[2 * PATH_SIZE];
    text_format(line, sizeof line, "%s", command);
    text_make_printable(line, '?');
    const char *cut =
        (int)strlen(line) + 2 > width && !strchr(line, '\'') ? strstr(line, " --scale") : NULL;
    if (cut)
        fprintf(out, "  %.*s \\\n     %s\n", (int)(cut - line), line, cut);
    else
        fprintf(out, "  %s\n", line);
}

char *document_advice(const Json *document, int width, Error *error) {
    const Json *baseline = json_at(document, "baseline"), *budgets = json_at(document, "budgets"),
               *entry = NULL;
    TextStream stream;
    if (!stream_open(&stream))
        return stream_close(&stream, error);
    FILE *out = stream.out;
    if (baseline) {
        fputs("Gains are over ", out);
        put_name(out, baseline);
        put_scores(out, baseline, NULL);
        fputc('\n', out);
    }
    cJSON_ArrayForEach(entry, budgets) {
        fprintf(out, "On a %s budget, ship ", json_text(entry, "budget"));
        put_name(out, entry);
        put_scores(out, entry, baseline);
        put_command(out, json_text(entry, "export"), width);
        fputc('\n', out);
    }
    fprintf(out, "%d of %g pairs and scales are unbeaten; --format csv lists them.\n",
            cJSON_GetArraySize(json_at(document, "recommendations")),
            json_number(document, "tried"));
    return stream_close(&stream, error);
}
