// The pictures of one frame on the page, gathered while there is room for them.
#pragma once

#include "report/pictures.h"
#include "results/report.h"

typedef enum {
    VIEW_REFERENCE,
    VIEW_DEPTH,
    VIEW_NORMALS,
    VIEW_RESULT,
    VIEW_ERROR,
    VIEW_SHIMMER,
    VIEW_FLIP,
    VIEW_PHASE,
} PictureKind;

typedef struct {
    Window window;
    size_t room, bytes;  // of PNG
    int expected, added; // pictures, to foresee the bytes by
    Json *json;
} PageView;

// A window round (x, y), moved to lie within the frame. It has `share` of the frame's area, or what
// a browser can hold if that is less.
Window view_window(int width, int height, double share, int x, int y);

void view_start(PageView *view, Window window, size_t room);

// About how many bytes it will need in the end.
size_t view_needs(const PageView *view);

// False for null, and once the pictures look set to need more than the room.
bool view_is_open(const PageView *view);

// It does nothing unless the view is open. `result` is NOWHERE for the frame's own pictures, and
// the picture's window is the view's unless it has one.
bool view_add(PageView *view, PictureKind kind, int result, Picture picture, Error *error);

// The pixel of the frame that the viewer opens on, for this result.
void view_set_focus(PageView *view, int result, int x, int y);

// Where a result's phases lie in the frame.
void view_place_loop(PageView *view, Window window);

void view_free(PageView *view);
