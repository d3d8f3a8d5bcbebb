// What the terminal, the JSON and the page all say of advice.
#pragma once

#include "judge/advice.h"

// The chain with its blur, and whatever else tells it from the other candidates.
const char *advice_label(const Advice *advice, const Candidate *chain, char label[NAME_SIZE]);

// The whole command that exports it for the capture. The caller frees it; null if memory ran out.
char *advice_command(const Advice *advice, const Candidate *chain);

// One short sentence: which score the chains were judged by, and why.
const char *advice_judged_by(const Advice *advice);

// Why the chain's command is not all that it takes, or null.
const char *advice_caveat(const Candidate *chain);
