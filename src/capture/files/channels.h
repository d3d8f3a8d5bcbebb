// Finds the channels of an image that hold a role.
#pragma once

#include "capture/files/roles.h"
#include "io/image.h"

typedef enum {
    SEARCH_FOUND,
    SEARCH_ABSENT, // the error says what is missing, for a caller that needs it
    SEARCH_FAILED,
} Search;

// `dedicated` means that the file as a whole stands for the role, so unnamed channels will do.
Search channels_find(const ImageInfo *info, Role role, bool dedicated, ImageRequest *request,
                     Error *error);

// `names` is what the user gave to `flag`: channels with commas between, or one layer.
bool channels_choose(const ImageInfo *info, Role role, const char *flag, const char *names,
                     ImageRequest *request, Error *error);

// Every channel of a file's only layer, in RGBA order.
bool channels_take_all(const ImageInfo *info, const char *flag, ImageRequest *request,
                       Error *error);

// Up to four channels of `channel`'s layer, likewise.
void channels_take_layer(const ImageInfo *info, int channel, ImageRequest *request);

enum { LABEL_SIZE = 2 * NAME_SIZE };

// A name that channels_choose takes, and that no other channel has.
void channels_label(const ImageInfo *info, int index, char label[LABEL_SIZE]);

// The channel beside `channel` in its layer that has one of the names in `leaves`, or -1.
int channels_sibling(const ImageInfo *info, int channel, const char *leaves);
