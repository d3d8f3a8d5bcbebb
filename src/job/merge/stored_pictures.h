// Pictures for a merged page, from the images that the shards left beside their reports.
#pragma once

#include "job/page.h"

typedef struct {
    const Report *report;
    const Strings *shards; // the paths of their reports
} StoredPictures;

// An Illustrator's `render`. The reference is shown too if its file can be reached.
bool stored_pictures_render(void *stored, int frame, PageView *view, Error *error);
