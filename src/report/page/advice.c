// What the page shows of advice. It names chains by their labels in the summary.
#include <stdlib.h>

#include "report/advice_words.h"
#include "report/page/page.h"

static Json *add_chain(Json *parent, const char *key, const Advice *advice,
                       const Candidate *chain) {
    char label[NAME_SIZE], *command = advice_command(advice, chain);
    Json *out = json_add_object(parent, key);
    json_add_text(out, "label", advice_label(advice, chain, label));
    json_add_text(out, "command", command);
    json_add_text(out, "caveat", advice_caveat(chain));
    free(command);
    return out;
}

void page_add_advice(Json *page, const Advice *advice) {
    Json *out = json_add_object(page, "advice");
    json_add_text(out, "judged_by", advice_judged_by(advice));
    json_add_number(out, "candidates", advice->candidates);
    add_chain(out, "baseline", advice, advice->baseline);
    Json *list = json_add_array(out, "budgets");
    for (int i = 0; i < BUDGETS; i++) {
        const BudgetChoice *budget = &advice->budgets[i];
        if (!budget->choice && !budget->keeps_baseline)
            continue;
        Json *entry =
            add_chain(list, NULL, advice, budget->choice ? budget->choice : advice->baseline);
        json_add_text(entry, "name", budget->name);
        json_add_number(entry, "max_fetches", budget->most_fetches);
        json_add_bool(entry, "keep_baseline", budget->keeps_baseline);
    }
    list = json_add_array(out, "yours");
    for (int i = 0; i < advice->your_count; i++)
        json_add_text(add_chain(list, NULL, advice, advice->yours[i].best), "shader",
                      advice->yours[i].shader->files.items[0]);
}
