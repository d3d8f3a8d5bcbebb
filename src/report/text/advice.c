// What `recommend` found: in a few lines, or as rows.
#include <stdlib.h>
#include <string.h>

#include "report/advice_words.h"
#include "report/text/sheets.h"

// Users' files name their strategies, and must not be able to drive the terminal.
static void put_printable(FILE *out, const char *text) {
    char line[PATH_SIZE];
    text_format(line, sizeof line, "%s", text);
    text_make_printable(line, '?');
    fputs(line, out);
}

static void put_name(FILE *out, const Advice *advice, const Candidate *chain) {
    char label[NAME_SIZE];
    put_printable(out, advice_label(advice, chain, label));
    fputc('\n', out);
}

static void put_score(FILE *out, ScoreId id, const char *noun, const Candidate *chain,
                      const Candidate *baseline) {
    double value = scores_get(&chain->scores, id);
    double gain = chain != baseline ? value - scores_get(&baseline->scores, id) : NAN;
    fprintf(out, "%s %.2f dB", noun, value);
    if (isfinite(gain))
        fprintf(out, " (%+.2f)", gain);
}

static void put_scores(FILE *out, const Advice *advice, const Candidate *chain) {
    ScoreId quality = advice->contest->quality;
    const Scores *scores = &chain->scores;
    double shading = scores->values[SCORE_SHADED] / advice->baseline->scores.values[SCORE_SHADED];
    put_score(out, quality, quality == SCORE_BLIND ? "  blind PSNR" : "  PSNR", chain,
              advice->baseline);
    put_score(out, SCORE_STABILITY, ", stability", chain, advice->baseline);
    fprintf(out, "\n  %.1f fetches", scores->values[SCORE_FETCHES]);
    if (isfinite(scores_get(scores, SCORE_BYTES)))
        fprintf(out, " and %.1f bytes", scores->values[SCORE_BYTES]);
    fputs(" per pixel", out);
    if (shading != 1)
        fprintf(out, ", and %.2g times the baseline's shading", shading);
    fputc('\n', out);
}

// The length of an option with its value, or of the words before the first. Spaces between quotes
// belong to a path.
static int option_length(const char *line) {
    bool quoted = false;
    int length = 0;
    for (; line[length] && (quoted || !length || strncmp(line + length, " -", 2) != 0); length++)
        if (!quoted && line[length] == '\\' && line[length + 1])
            length++;
        else
            quoted ^= line[length] == '\'';
    return length;
}

// Broken between options as a shell takes it, so that it can be pasted.
static void put_command(FILE *out, const Advice *advice, const Candidate *chain, int width) {
    enum { INDENT = 2, HANGING_INDENT = 5, ROOM_TO_BREAK = 2 };
    char *line = advice_command(advice, chain);
    if (!line)
        return;
    text_make_printable(line, '?');
    int column = fprintf(out, "%*s", INDENT, "");
    for (const char *at = line; *at; at += option_length(at)) {
        if (at > line && column + option_length(at) + ROOM_TO_BREAK > width) {
            fprintf(out, " \\\n%*s", HANGING_INDENT, "");
            column = HANGING_INDENT;
        }
        column += fprintf(out, "%.*s", option_length(at), at);
    }
    fputc('\n', out);
    free(line);
    if (advice_caveat(chain))
        fprintf(out, "  %s\n", advice_caveat(chain));
}

static void put_budget(FILE *out, const Advice *advice, const BudgetChoice *budget, int width) {
    const BudgetChoice *smaller = budget > advice->budgets ? budget - 1 : NULL;
    fprintf(out, "\nOn a %s budget, ", budget->name);
    if (budget->keeps_baseline) {
        fputs("keep the baseline: nothing is clearly better.\n", out);
        if (!smaller || !smaller->keeps_baseline)
            put_command(out, advice, advice->baseline, width);
    } else if (!budget->choice) {
        fputs("nothing fits.\n", out);
    } else if (smaller && smaller->choice == budget->choice && !smaller->keeps_baseline) {
        fputs("ship the same.\n", out);
    } else {
        fputs("ship ", out);
        put_name(out, advice, budget->choice);
        put_scores(out, advice, budget->choice);
        put_command(out, advice, budget->choice, width);
    }
}

static void put_standing(FILE *out, const Advice *advice, const ShaderStanding *standing) {
    const Strategy *shader = standing->shader;
    int chosen = 0;
    fputs("\nYour ", out);
    put_printable(out, shader->files.items[0]);
    for (const BudgetChoice *budget = advice->budgets; budget < advice->budgets + BUDGETS; budget++)
        if (budget->choice && !budget->keeps_baseline &&
            variant_strategy(&budget->choice->variant, shader->stage) == shader)
            fprintf(out, "%s%s", chosen++ ? ", " : " wins a budget: ", budget->name);
    fprintf(out, "%s. Its best chain is\n  ", chosen ? "" : " wins no budget");
    put_name(out, advice, standing->best);
    put_scores(out, advice, standing->best);
    if (standing->best->scores.values[SCORE_FETCHES] > advice->contest->most_fetches)
        fputs("  That is over --max-fetches.\n", out);
    if (!chosen && candidate_has_layers(standing->best))
        fputs("  The budgets leave out downsamples that shade two layers, if one layer will do.\n",
              out);
    if (advice->contest->quality == SCORE_BLIND && candidate_has_layers(standing->best))
        fputs("  Sky inflates the blind score of two layers; compare them with a --reference.\n",
              out);
}

void advice_put_prose(const Advice *advice, int width, FILE *out) {
    fprintf(out, "%s\n", advice_judged_by(advice));
    if (advice->contest->quality == SCORE_BLIND)
        fputs("Noise compresses that score: a gap of 0.1 dB can mean 1 dB of true PSNR.\n", out);
    fputs("\nThe baseline is ", out);
    put_name(out, advice, advice->baseline);
    put_scores(out, advice, advice->baseline);
    for (int i = 0; i < BUDGETS; i++)
        put_budget(out, advice, &advice->budgets[i], width);
    for (int i = 0; i < advice->your_count; i++)
        put_standing(out, advice, &advice->yours[i]);
    fprintf(out, "\nFinalists: %d of %d chains. --format csv lists the %d on the Pareto front.\n",
            advice->tried_for_stability, advice->candidates, advice->unbeaten_count);
}

static void add_score(Sheet *sheet, const Candidate *candidate, ScoreId id) {
    sheet_number(sheet, (Column){.heading = score_table[id].column},
                 scores_get(&candidate->scores, id));
}

// Newer columns come after the released ones.
void sheet_of_advice(Sheet *sheet, const Advice *advice) {
    static const ScoreId first[] = {SCORE_PSNR, SCORE_STABILITY, SCORE_FETCHES, SCORE_SHADED};
    for (int i = 0; i < advice->unbeaten_count; i++) {
        const Candidate *candidate = advice->unbeaten[i];
        Setup setup = candidate_setup(candidate);
        char *command = advice_command(advice, candidate);
        sheet_add_row(sheet, NULL);
        sheet_text(sheet, (Column){.heading = "down"}, setup.down);
        sheet_text(sheet, (Column){.heading = "up"}, setup.up);
        sheet_number(sheet, (Column){.heading = "scale"}, setup.scale);
        for (int j = 0; j < COUNT_OF(first); j++)
            add_score(sheet, candidate, first[j]);
        sheet_text(sheet, (Column){.heading = "export"}, command);
        sheet_text(sheet, (Column){.heading = "blur"}, setup.blur);
        sheet_number(sheet, (Column){.heading = "blur_radius"},
                     setup.has_blur_radius ? (double)setup.blur_radius : NAN);
        add_score(sheet, candidate, SCORE_BYTES);
        if (advice->contest->quality == SCORE_BLIND)
            add_score(sheet, candidate, SCORE_BLIND);
        sheet_text(sheet, (Column){"export_caveat", .if_present = true}, advice_caveat(candidate));
        free(command);
    }
}
