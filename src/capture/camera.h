// The camera that SSAO needs, from flags and a capture's camera.json.
#pragma once

#include "capture/depth/depth.h"
#include "capture/files/sources.h"

// What the user set; NaN where nothing.
typedef struct {
    double fov, near, far, radius, view_height;
} CameraParams;

typedef struct {
    char path[PATH_SIZE]; // where camera.json is, or would be
    bool has_file;
    double fov, near, far, radius; // near and far are NaN where unknown
    double view_height;            // of an orthographic camera, in scene units; likewise
    // From a projection matrix: the frustum's width over its height, or NaN; and where its axis
    // meets the frame, in halves of the frame to the right of its middle and above it.
    double aspect, centre_x, centre_y;
    bool has_rotation;
    float world_to_view[3][3];
    bool world_normals; // the file says so
} Camera;

// Takes each value from its flag, else from the file. What neither gives is left NaN.
bool camera_read(const Source *source, const CameraParams *params, Camera *camera, Error *error);

// Takes from camera.json's text what `camera` still lacks. `text` is overwritten.
bool camera_parse(char *text, Camera *camera, Error *error);

// Whether it has what SSAO needs for depth of this kind. The error names all that it lacks.
bool camera_check(const Camera *camera, DepthKind kind, Error *error);

// For device depth, 1/z = inverse_far + |key| * inverse_span.
typedef struct {
    float focal; // in pixels
    float inverse_span, inverse_far;
    float pixel_size;         // in scene units where the rays are parallel; else 0
    float centre_x, centre_y; // in pixels, to the right of the frame's middle and below it
} Projection;

// Where near and far are unknown, the far plane is taken to be at infinity.
Projection camera_projection(const Camera *camera, DepthKind kind, int width, int height);
