// The page of `recommend --html`.
#pragma once

#include "job/recommend/rounds.h"

// `report` is started, and gets the finalists' scores on each frame.
bool advice_page_write(Rounds *rounds, const Advice *advice, Report *report, const char *path);
