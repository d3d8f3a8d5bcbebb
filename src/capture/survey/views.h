// Finds the targets that hold depth, and among them the frame's own.
//
// Depth is what runs straight across planes. A shadow map does too, so the frame's depth is the one
// whose edges the other targets share.
#pragma once

#include "capture/capture.h"
#include "capture/checks/edges.h"
#include "capture/survey/targets.h"

enum { VIEW_SCALES = 4, VIEW_THUMBNAIL = 24 }; // the scales are 1, 2, 4 and 8

// One channel of a target, or a part of it, taken for depth.
typedef struct {
    Target *target;
    int channel; // of the target's request
    Window window;
    float straightness; // the share of its slopes that run straight
    float rounding;     // of a typical key, as a share of it
    float support;      // the sum of the other targets' contrasts at its edges
    int witnesses;      // how many targets share its edges
    int fellows;        // the targets whose size fits it

    bool is_alone;     // its file holds nothing else, or only a stencil
    bool is_padded;    // the window is only a part of the target
    bool is_borne_out; // a target of the window's own size shares its edges
    bool is_struck_out;
    float thumbnail[VIEW_THUMBNAIL * VIEW_THUMBNAIL]; // of keys
    DepthSteps steps[VIEW_SCALES];
} View;

typedef struct {
    View *items; // the likeliest first
    int count;
    bool is_clear;        // the first is the frame's
    const Target *larger; // one of 2, 4 or 8 times its size, or null

} Views;

typedef struct {
    Targets *targets;
    const ReadParams *params;
    const Target *named; // the depth, where a name tells it; else null
    Warnings *warnings;
    bool flips[SURVEYED_ROLES]; // whether targets are tried upside down for each role
} ViewSearch;

// Free views->items whatever the outcome.
bool views_find(const ViewSearch *search, Views *views, Error *error);

// The keys of the view's whole target.
bool view_read_keys(const ViewSearch *search, const View *view, Plane *keys, KeyRounding *rounding,
                    Error *error);

// Whether a target's size is the view's over a scale, and which part of it then shows the view.
bool view_place(const View *view, const Target *target, int *scale, Window *part);

// Whether both show one scene from one camera, in whatever size and kind of depth.
bool views_are_alike(const View *first, const View *second);
