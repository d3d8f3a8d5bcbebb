// What a folder's pixels tell of the roles that its names do not.
#pragma once

#include "capture/files/locate.h"
#include "capture/normals/normals.h"

enum { MOST_CANDIDATES = 5, SURVEYED_ROLES = ROLE_AO + 1 };

typedef struct {
    char name[NAME_SIZE];     // of a file in the capture's folder
    char channel[LABEL_SIZE]; // empty where the file as a whole stands for the role
    int scale;                // 1 at the frame's size; 0 for no finding
} Finding;

typedef struct {
    Finding candidates[MOST_CANDIDATES]; // the likeliest first
    Finding low;                         // the engine's own low-res buffer
    int count;
    char reason[NAME_SIZE]; // for taking the first
    bool is_clear;          // the first is taken
    bool is_upside_down;    // it was found only with it or the depth flipped vertically

} RoleFindings;

typedef struct {
    RoleFindings roles[SURVEYED_ROLES];
    Window target, viewport;  // the depth's size, and the part of any such target that is the frame
    Finding larger;           // a target of 2, 4 or 8 times the depth's size
    NormalEncoding encoding;  // of the normals taken, where the whole frame clearly tells it
    bool is_viewport_flipped; // the depth had to be flipped to match the other buffers
    bool is_done;
} Findings;

// Opens what was found for a role that is clear. `channels` is the user's choice, or null.
Search findings_locate(const Findings *findings, const char *folder, Role role,
                       const char *channels, Input *input, Warnings *notes, Error *error);

// For a role that is not clear. It leaves `error` as it is if there are no candidates.
void findings_explain(const Findings *findings, const char *folder, Role role, Error *error);

// The part of an image to read: the user's crop, within the viewport if it is a padded target.
Window findings_crop(const Findings *findings, const ImageInfo *info, bool is_depth, Window crop);

// Adds notes on the viewport, on a larger target, and on the engine's low-res buffers.
void findings_tell(const Findings *findings, const char *folder, Warnings *notes);

// Such as "rt3.exr (G, 1/2 size)".
void finding_describe(const Finding *finding, char text[NAME_SIZE]);
