// Holds a capture's decoded normals and its camera against the depth's slopes.
#pragma once

#include "capture/capture.h"
#include "capture/normals/fit.h"

typedef enum {
    AXES_VIEW,
    AXES_WORLD,    // as camera.json's matrix turns them
    AXES_PERMUTED, // one of those, with axes swapped or negated
    AXES_TURNED,   // by a rotation that the slopes tell
    AXES_NONE,     // they disagree however they are rotated
} AxesKind;

typedef struct {
    AxesKind kind;
    Matrix to_view;
    double fov;     // that the normals suit, where it clearly is not the camera's; else NaN
    bool can_tell;  // the scene has the variety to show a wrong camera
    bool is_stereo; // each half of the frame is a view of its own
} Axes;

DepthView axes_depth_view(const Capture *capture);
Matrix axes_from_world(const Camera *camera);
bool axes_find(const Capture *capture, Axes *axes, Error *error);

typedef enum { CAMERA_UNTESTED, CAMERA_AGREES, CAMERA_DISAGREES } CameraVerdict;

// Whether the camera's field of view and shape suit the capture's depth and normals.
CameraVerdict axes_judge_camera(const Capture *capture);

// View space in terms of the stored axes, such as "(x, y, -z)".
void axes_describe(const Axes *axes, char text[NAME_SIZE]);
