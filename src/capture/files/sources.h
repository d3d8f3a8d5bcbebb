// Turns captures, lists and sequences into the frames of a batch.
#pragma once

#include "base/path.h"
#include "capture/files/roles.h"

enum { MAX_FINISHED = 16, MAX_REFERENCES = 64 };

// A frame's files beside its dumps, in the order of Source.extras.
enum {
    EXTRA_LOW_FOLDER,
    EXTRA_LOW_AO,
    EXTRA_LOW_SIGNAL,
    EXTRA_FINISHED,
    EXTRA_REFERENCES = EXTRA_FINISHED + MAX_FINISHED,
    MAX_EXTRAS = EXTRA_REFERENCES + MAX_REFERENCES
};

// Where one frame's buffers are. A file given for a role wins over the capture's.
typedef struct {
    char *name;    // unique in the batch, and safe as a folder's name
    char *capture; // a folder or a multi-layer EXR; may be null
    char *files[ROLE_COUNT];
    char *number;  // the digits in its files' names, where its folder holds several frames
    char *camera;  // may be null
    char **extras; // null, or MAX_EXTRAS paths or nulls; none is taken for one of the frame's dumps
} Source;

typedef struct {
    Source *items;
    int count;
} Sources;

typedef struct {
    Strings captures;
    const char *list;
    const char *files[ROLE_COUNT], *camera;
    const char *extras[MAX_EXTRAS]; // tried in the capture's folder first
    const char *frames;             // such as "1-100" or "1,5,10-50x10"
    bool takes_sequences;           // a folder of numbered frames is then several
} SourceParams;

// Free `sources` whether or not this succeeds.
bool sources_collect(const SourceParams *params, Sources *sources, Error *error);
void sources_free(Sources *sources);

// The capture, or the depth's file where there is none. Never null.
static inline const char *source_path(const Source *source) {
    return source->capture ? source->capture : source->files[ROLE_DEPTH];
}

// That path if it is a folder, else the folder that it lies in, joined with `name`.
bool source_join(char out[PATH_SIZE], const Source *source, const char *name, Error *error);

static inline const char *source_extra(const Source *source, int index) {
    return source->extras ? source->extras[index] : NULL;
}

// Adds the captures that a list's text names; `text` is cut up. A relative path that does not
// exist is tried in `folder`.
bool sources_parse_list(char *text, const char *folder, Strings *captures, Error *error);
