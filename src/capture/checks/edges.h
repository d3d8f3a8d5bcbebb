// A sample of the places where depth steps from one surface to another.
#pragma once

#include "base/plane.h"

enum { MOST_DEPTH_STEPS = 2048, STEP_MARGIN = 3 };

// Between (x, y) and the next pixel to the right, or below. It lies STEP_MARGIN within the frame.
typedef struct {
    short x, y;
    bool vertical;
    signed char behind; // the way, along the step, into three pixels of the far surface; else 0
} DepthStep;

typedef struct {
    DepthStep items[MOST_DEPTH_STEPS];
    int count;
    int sharp, soft; // changes of surface with no pixel between the two, and with one of neither
} DepthSteps;

void edges_sample(const Plane *keys, DepthSteps *steps);

// Whether the depth steps between any two neighbours, even too slightly for edges_sample.
bool edges_exist(const Plane *keys);
