// Encodes and writes images on other threads while the kernels go on.
#pragma once

#include <stdint.h>

#include "base/path.h"
#include "base/plane.h"
#include "base/task.h"
#include "io/encode.h"
#include "io/output.h"

typedef enum { WRITE_EXR, WRITE_PREVIEW, WRITE_ERROR_MAP, WRITE_KINDS } WriteKind;

// One image, to be written in up to three forms.
typedef struct {
    Plane planes[MAX_CHANNELS];
    const char *channel_names; // a letter for each plane
    float peak;
    const Plane *reference; // for the error map; it must last until writer_drain

    char paths[WRITE_KINDS][PATH_SIZE]; // empty for a form that is not wanted
    Guard *guard;
    ExrStorage storage;
    Task task;
    uint32_t checksum;
    Error error;
} Parcel;

enum { MAX_PARCELS = 8 };

// Start with {.guard = ..., .folder = ...}; the folder may be empty.
typedef struct {
    Guard *guard;
    ExrStorage storage;
    const char *folder;
    Parcel parcels[MAX_PARCELS];
    int next;
    Strings files;     // relative to the folder, since writer_start_frame
    uint32_t checksum; // the sum of their CRC-32s, after writer_drain
    Error error;       // the first failure
} Writer;

void writer_start_frame(Writer *writer);

// Waits for a parcel to be free. Large images get fewer parcels, to bound the memory.
Parcel *writer_take(Writer *writer, int width, int height, const char *channel_names);

// Asks for one form of the parcel, in the file `stem` + `ending`.
void writer_address(Writer *writer, Parcel *parcel, WriteKind kind, const char *stem,
                    const char *ending);

// These are false once any write has failed.
bool writer_send(Writer *writer, Parcel *parcel, Error *error);
bool writer_drain(Writer *writer, Error *error);

void writer_free(Writer *writer);

// "Y", "RG", "RGB" or "RGBA".
const char *signal_channel_names(int channels);
