// The offline HTML page. Its data is a digest of a finished report, plus pictures of some frames.
#pragma once

#include "report/document.h"
#include "report/pictures.h"

enum { MAX_PAGE_BYTES = 29000000, MAX_PAGE_VIEWS = 12 };

Json *page_create(const Json *report);

// The frames with results, by their place in the report, worst first.
int page_worst_frames(const Json *report, int frames[MAX_PAGE_VIEWS]);

// The bytes of PNG that the page can still take.
size_t page_room(const Json *page);

// Where the frame's best result has its worst pixel.
void page_worst_pixel(const Json *frame, int *x, int *y);

// Pictures are added with the reference first, and then in the order of the frame's results.
Json *page_view_create(const Json *report, const Json *frame, Window window);
void page_view_add_picture(Json *view, Bytes png);

// Takes the view.
void page_add_view(Json *page, Json *view);

char *page_html(const Json *page, Error *error);
