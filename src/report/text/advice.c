// What `recommend` found: in a few lines, or as rows.
#include <stdlib.h>
#include <string.h>

#include "export/export.h"
#include "report/text/sheets.h"

static void put_name(FILE *out, const Variant *variant) {
    fprintf(out, "%s + %s at scale %d", variant->down->name, variant->up->name, variant->scale);
    if (variant->blur)
        fprintf(out, ", blur %s", variant->blur->name);
}

static void put_score(FILE *out, ScoreId id, const Candidate *candidate,
                      const Candidate *baseline) {
    double value = scores_get(&candidate->scores, id);
    double gain = baseline ? value - scores_get(&baseline->scores, id) : NAN;
    fprintf(out, "%s %.2f dB", score_table[id].noun, value);
    if (isfinite(gain))
        fprintf(out, " (%+.2f)", gain);
    fputs(", ", out);
}

static void put_scores(FILE *out, const Candidate *candidate, const Candidate *baseline) {
    fputs("\n  ", out);
    put_score(out, SCORE_PSNR, candidate, baseline);
    put_score(out, SCORE_STABILITY, candidate, baseline);
    fprintf(out, "%.1f fetches a pixel\n", scores_get(&candidate->scores, SCORE_FETCHES));
}

// Broken as a shell takes it, so that it can be pasted. A quoted path is never broken.
static void put_command(FILE *out, const Advice *advice, const Variant *variant, int width) {
    char *line = export_command(variant, advice->depth_kind, &(Error){0});
    if (!line)
        return;
    text_make_printable(line, '?');
    const char *cut =
        (int)strlen(line) + 2 > width && !strchr(line, '\'') ? strstr(line, " --scale") : NULL;
    if (cut)
        fprintf(out, "  %.*s \\\n     %s\n", (int)(cut - line), line, cut);
    else
        fprintf(out, "  %s\n", line);
    free(line);
}

void advice_put_prose(const Advice *advice, int width, FILE *out) {
    if (advice->baseline) {
        fputs("Gains are over ", out);
        put_name(out, &advice->baseline->variant);
        put_scores(out, advice->baseline, NULL);
        fputc('\n', out);
    }
    for (int i = 0; i < advice->budget_count; i++) {
        const Candidate *choice = advice->budgets[i].choice;
        fprintf(out, "On a %s budget, ship ", advice->budgets[i].name);
        put_name(out, &choice->variant);
        put_scores(out, choice, advice->baseline);
        put_command(out, advice, &choice->variant, width);
        if (variant_traits(&choice->variant) & NEEDS_SSAO)
            fputs("  That leaves out the blur, which needs an edge channel from your own SSAO.\n",
                  out);
        fputc('\n', out);
    }
    fprintf(out, "%d of %d pairs and scales are unbeaten; --format csv lists them.\n",
            advice->unbeaten_count, advice->tried);
}

void sheet_of_advice(Sheet *sheet, const Advice *advice) {
    static const ScoreId shown[] = {SCORE_PSNR, SCORE_STABILITY, SCORE_FETCHES, SCORE_SHADED};
    for (int i = 0; i < advice->unbeaten_count; i++) {
        const Candidate *candidate = advice->unbeaten[i];
        char *command = export_command(&candidate->variant, advice->depth_kind, &(Error){0});
        sheet_add_row(sheet, NULL);
        sheet_text(sheet, (Column){.heading = "down"}, candidate->variant.down->name);
        sheet_text(sheet, (Column){.heading = "up"}, candidate->variant.up->name);
        sheet_number(sheet, (Column){.heading = "scale"}, candidate->variant.scale);
        for (int j = 0; j < COUNT_OF(shown); j++)
            sheet_number(sheet, (Column){.heading = score_table[shown[j]].column},
                         scores_get(&candidate->scores, shown[j]));
        sheet_text(sheet, (Column){.heading = "export"}, command);
        sheet_text(sheet, (Column){"blur", .if_present = true},
                   candidate->variant.blur ? candidate->variant.blur->name : NULL);
        free(command);
    }
}
