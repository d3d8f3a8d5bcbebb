#include <stdlib.h>

#include "export/export.h"
#include "report/json/documents.h"
#include "report/json/reports.h"

static Json *add_entry(Json *parent, const char *key, const Advice *advice,
                       const Candidate *candidate) {
    Json *out = json_add_object(parent, key);
    Setup setup = setup_of(&candidate->variant);
    Scores shown = candidate->scores;
    char *command = export_command(&candidate->variant, advice->depth_kind, &(Error){0});
    shown.present &=
        1U << SCORE_PSNR | 1U << SCORE_STABILITY | 1U << SCORE_FETCHES | 1U << SCORE_SHADED;
    json_add_setup(out, &setup);
    json_add_scores(out, &shown, false);
    json_add_text(out, "export", command);
    free(command);
    return out;
}

Json *advice_to_json(const Advice *advice) {
    Json *root = envelope_create(advice->run->version, advice->run->device);
    json_add(root, "settings", json_copy(advice->run->settings));
    json_add_texts(root, "frames", advice->frames);
    json_add_texts(root, "warnings", &advice->run->warnings);
    Json *list = json_add_array(root, "recommendations");
    for (int i = 0; i < advice->unbeaten_count; i++)
        add_entry(list, NULL, advice, advice->unbeaten[i]);
    json_add_number(root, "tried", advice->tried);
    json_add_number(root, "tried_for_stability", advice->tried_for_stability);
    if (!advice->best)
        return root;
    add_entry(root, "best", advice, advice->best);
    if (advice->baseline)
        add_entry(root, "baseline", advice, advice->baseline);
    list = json_add_array(root, "budgets");
    for (int i = 0; i < advice->budget_count; i++)
        json_add_text(add_entry(list, NULL, advice, advice->budgets[i].choice), "budget",
                      advice->budgets[i].name);
    return root;
}
