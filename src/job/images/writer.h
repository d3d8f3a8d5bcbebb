// Encodes and writes images on other threads while the kernels go on.
#pragma once

#include <stdint.h>

#include "base/path.h"
#include "base/plane.h"
#include "base/task.h"
#include "io/encode.h"
#include "io/output.h"

typedef enum { WRITE_EXR, WRITE_PREVIEW, WRITE_MAP, WRITE_LINEAR_MAP, WRITE_KINDS } WriteKind;

// One image, to be written in one form or several.
typedef struct {
    Plane planes[MAX_CHANNELS];
    const char *channel_names; // a letter for each plane
    float peak;
    // A map shows the differences from it, if any. It must last until writer_drain.
    const Plane *reference;

    char paths[WRITE_KINDS][PATH_SIZE]; // empty for a form that is not wanted
    Guard *guard;
    ExrStorage storage;
    Task task;
    uint32_t checksum;
    Error error;
} PendingImage;

enum { MAX_PENDING = 8 };

typedef struct {
    Guard *guard;
    ExrStorage storage;
    const char *folder;
    PendingImage images[MAX_PENDING];
    int next;
    Strings files;     // relative to the folder, since writer_start_frame
    uint32_t checksum; // the sum of their CRC-32s, after writer_drain
    Error error;       // the first failure
} Writer;

// `writer` is zeroed. The folder may be empty.
void writer_start(Writer *writer, Guard *guard, const char *folder, ExrStorage storage);

void writer_start_frame(Writer *writer);

// Waits for a pending image to be free. The larger they are, the fewer are used, to bound the
// memory.
PendingImage *writer_take(Writer *writer, int width, int height, const char *channel_names);

// Asks for one form of the image, in the file `stem` + `ending`.
void writer_address(Writer *writer, PendingImage *image, WriteKind kind, const char *stem,
                    const char *ending);

// These are false once any write has failed.
bool writer_send(Writer *writer, PendingImage *image, Error *error);
bool writer_drain(Writer *writer, Error *error);

void writer_free(Writer *writer);

// "Y", "RG", "RGB" or "RGBA".
const char *signal_channel_names(int channels);
