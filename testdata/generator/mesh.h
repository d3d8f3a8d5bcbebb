// Triangles, and rays against them.
#pragma once

#include <stdbool.h>

#include "vector.h"

enum { MAX_TRIANGLES = 1 << 16 };

typedef struct {
    Vec corners[3], normals[3];
    int object;
} Triangle;

typedef struct {
    Vec least, most;
    int first, count; // a leaf's triangles; with count 0, `first` and the next are its children
} Node;

typedef struct {
    Triangle triangles[MAX_TRIANGLES];
    Node nodes[2 * MAX_TRIANGLES];
    int count, node_count, objects;
    bool overflowed;
} Mesh;

typedef struct {
    float distance; // in lengths of the ray's direction; on entry, the farthest to look
    Vec normal, face_normal;
    int object;
} Hit;

void mesh_build_tree(Mesh *mesh);

// With `any`, stops at the first hit and leaves `hit` as it was.
bool mesh_trace(const Mesh *mesh, Vec origin, Vec direction, bool any, Hit *hit);
