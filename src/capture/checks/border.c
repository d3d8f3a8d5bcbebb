// A cleared border looks like sky. It shows by the straight cut that it makes through the geometry,
// on two sides at least, since a horizon makes one, or by a signal that is not the sky's.
#include "capture/checks/border.h"

#include "capture/depth/depth.h"

enum { TOP, BOTTOM, LEFT, RIGHT, SIDES, SHORTEST_SIDE = 32 };

typedef struct {
    const Plane *keys, *signal;
    int side;
} Side;

static int length_of(Side side) {
    return side.side <= BOTTOM ? side.keys->width : side.keys->height;
}

// The pixel `inward` lines from the side, and `along` it.
static const float *at(Side side, const Plane *plane, int inward, int along) {
    int line = side.side == BOTTOM  ? plane->height - 1 - inward
               : side.side == RIGHT ? plane->width - 1 - inward
                                    : inward;
    return side.side <= BOTTOM ? plane_row(plane, line) + along : plane_row(plane, along) + line;
}

static bool is_cleared(Side side, int inward, int along) {
    const float *value = at(side, side.signal, inward, along), *clear = at(side, side.signal, 0, 0);
    return *at(side, side.keys, inward, along) == *at(side, side.keys, 0, 0) &&
           (*value == *clear || (isnan(*value) && isnan(*clear)));
}

static int count_drawn(Side side, int inward, int step) {
    int drawn = 0;
    for (int along = 0; along < length_of(side); along += step)
        drawn += !is_cleared(side, inward, along);
    return drawn;
}

// A glance at each line finds about where the border ends, and whole lines then say exactly.
static int thickness_of(Side side, int lines) {
    int thickness = 0;
    if (!key_is_sky(*at(side, side.keys, 0, 0)))
        return 0;
    while (thickness < lines && !count_drawn(side, thickness, divide_up(length_of(side), 64)))
        thickness++;
    for (int back = 0; thickness && thickness < lines && count_drawn(side, thickness - 1, 1);
         thickness--)
        if (++back > 2) // a slope, and no cut
            return 0;
    return thickness < lines ? thickness : 0;
}

static bool has_other_sky(Side side, int inward) {
    int count = 0;
    for (int along = 0; along < length_of(side); along++)
        count +=
            key_is_sky(*at(side, side.keys, inward, along)) && !is_cleared(side, inward, along);
    return count > length_of(side) / 20;
}

bool border_find(const Plane *keys, const Plane *signal, Window *viewport) {
    int borders[SIDES] = {0}, cuts = 0;
    bool other_sky = false;
    for (int i = 0; i < SIDES && min_int(keys->width, keys->height) >= SHORTEST_SIDE; i++) {
        Side side = {keys, signal ? signal : keys, i};
        borders[i] = thickness_of(side, i <= BOTTOM ? keys->height : keys->width);
    }
    *viewport = (Window){borders[LEFT], borders[TOP], keys->width - borders[LEFT] - borders[RIGHT],
                         keys->height - borders[TOP] - borders[BOTTOM]};
    int spans[] = {viewport->width, viewport->height};
    for (int i = 0; i < SIDES; i++) {
        Side side = {keys, signal ? signal : keys, i};
        if (borders[i] && 4 * count_drawn(side, borders[i], 1) < spans[i > BOTTOM])
            borders[i] = 0;
        cuts += borders[i] > 0;
        other_sky |= borders[i] && has_other_sky(side, borders[i]);
    }
    *viewport = (Window){borders[LEFT], borders[TOP], keys->width - borders[LEFT] - borders[RIGHT],
                         keys->height - borders[TOP] - borders[BOTTOM]};
    // A horizon lies on top, so a cut at the bottom or the right needs no second.
    bool telling = cuts > 1 || other_sky || borders[BOTTOM] || borders[RIGHT];
    return telling && min_int(viewport->width, viewport->height) >= SHORTEST_SIDE / 2;
}
