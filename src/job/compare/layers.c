#include "job/compare/layers.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "capture/files/channels.h"

typedef struct {
    const ImageInfo *const *images;
    bool *taken[2];
    LayerMatches *layers;
    Error *error;
} Matching;

static bool add_layer(const Matching *matching, LayerMatch match) {
    LayerMatch *added = APPEND(matching->layers->items, matching->layers->count);
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < match.requests[side].count; i++)
            matching->taken[side][match.requests[side].channels[i]] = true;
    if (added)
        *added = match;
    return added || FAIL_MEMORY(matching->error);
}

// Parts and views count only where both files have them.
static int find_partner(const Matching *matching, int index) {
    const ImageInfo *a = matching->images[0], *b = matching->images[1];
    const ImageChannel *own = &a->channels[index];
    for (int i = 0; i < b->channel_count; i++) {
        const ImageChannel *other = &b->channels[i];
        if (!matching->taken[1][i] && strcmp(own->name, other->name) == 0 &&
            (!own->view[0] || !other->view[0] || strcmp(own->view, other->view) == 0) &&
            (a->part_count == 1 || b->part_count == 1 ||
             strcmp(a->parts[own->part].name, b->parts[other->part].name) == 0))
            return i;
    }
    return -1;
}

// Those of the layer round `index` that have partners, or else that channel alone.
static bool match_by_name(const Matching *matching, int index) {
    ImageRequest layer = {0};
    LayerMatch match = {0};
    bool within = false;
    channels_take_layer(matching->images[0], index, &layer);
    for (int i = 0; i < layer.count; i++)
        within |= layer.channels[i] == index;
    if (!within)
        layer = (ImageRequest){.count = 1, .channels = {index}};
    for (int i = 0; i < layer.count; i++) {
        int partner =
            matching->taken[0][layer.channels[i]] ? -1 : find_partner(matching, layer.channels[i]);
        if (partner < 0)
            continue;
        match.requests[0].channels[match.requests[0].count++] = layer.channels[i];
        match.requests[1].channels[match.requests[1].count++] = partner;
    }
    return !match.requests[0].count || add_layer(matching, match);
}

static bool check_all_taken(const Matching *matching, int side) {
    const ImageInfo *image = matching->images[side];
    char list[MESSAGE_SIZE / 2] = "", label[LABEL_SIZE];
    for (int i = 0; i < image->channel_count; i++)
        if (!matching->taken[side][i]) {
            channels_label(image, i, label);
            text_list_add(list, sizeof list, label);
        }
    return !list[0] || FAIL(matching->error, STATUS_GATE,
                            "%s: lacks channels that %s has (%s); choose some with --channels",
                            matching->images[!side]->path, image->path, list);
}

// Two files of one layer each are matched by position, so that Y meets R.
static bool match_all(const Matching *matching) {
    LayerMatch main = {0};
    Error ignored;
    bool ok = !channels_take_all(matching->images[0], "", &main.requests[0], &ignored) ||
              !channels_take_all(matching->images[1], "", &main.requests[1], &ignored) ||
              add_layer(matching, main);
    for (int i = 0; ok && i < matching->images[0]->channel_count; i++)
        ok = matching->taken[0][i] || match_by_name(matching, i);
    return ok && check_all_taken(matching, 0) && check_all_taken(matching, 1);
}

static bool match_chosen(const Matching *matching, const char *chosen) {
    LayerMatch match = {0};
    bool found[2];
    for (int side = 1; side >= 0; side--)
        found[side] = channels_choose(matching->images[side], ROLE_SIGNAL, "--channels", chosen,
                                      &match.requests[side], matching->error);
    for (int side = 0; side < 2; side++) {
        // An image of one channel meets the one that is chosen of the other, whatever its name.
        if (!found[side] && !(found[!side] && match.requests[!side].count == 1 &&
                              matching->images[side]->channel_count == 1))
            return false;
        if (!found[side])
            match.requests[side] = (ImageRequest){.count = 1};
    }
    return add_layer(matching, match);
}

bool layers_match(const ImageInfo *const images[2], const char *chosen, LayerMatches *layers,
                  Error *error) {
    Matching matching = {images,
                         {allocate_items(images[0]->channel_count, sizeof(bool)),
                          allocate_items(images[1]->channel_count, sizeof(bool))},
                         layers,
                         error};
    layers->count = 0;
    free(layers->items);
    layers->items = NULL;
    bool ok = ((matching.taken[0] && matching.taken[1]) || FAIL_MEMORY(error)) &&
              (chosen ? match_chosen(&matching, chosen) : match_all(&matching));
    free(matching.taken[0]);
    free(matching.taken[1]);
    return ok;
}
