// The offline HTML page. Its data is a digest of a judged report, plus views of some frames.
#pragma once

#include <stdio.h>

#include "judge/advice.h"
#include "report/page/view.h"

enum { MAX_PAGE_BYTES = 29000000, MAX_PAGE_VIEWS = 12 };

Json *page_create(const Report *report);

// For a report whose results are the advice's finalists.
void page_add_advice(Json *page, const Advice *advice);

// The frames with results, by their place in the report: those that fail a gate first, and
// otherwise the worst.
int page_worst_frames(const Report *report, int frames[MAX_PAGE_VIEWS]);

// The bytes of PNG that the page can still take.
size_t page_room(const Json *page);

// Takes the view's pictures, which are of frame number `frame`.
void page_add_view(Json *page, const Report *report, int frame, PageView *view);

// Writes the data for a script element, if `out` is not null, and returns its size.
size_t page_put_data(FILE *out, const Json *page);

char *page_html(const Json *page, Error *error);
