// Each call adds one shape to the mesh, with an ID for each of its surfaces. The world is Y-up.
#pragma once

#include "mesh.h"

void add_box(Mesh *mesh, Vec least, Vec most);
void add_rod(Mesh *mesh, Vec from, Vec to, float radius);
void add_ball(Mesh *mesh, Vec centre, float radius);

// A wall `thickness` wide along X and `height` high, over a half-round opening that runs from
// `foot` for `span` along -Z.
void add_arch(Mesh *mesh, Vec foot, float span, float thickness, float height);

// Hangs `drop` below the line between two points, in folds.
void add_cloth(Mesh *mesh, Vec from, Vec to, float drop, float folds);
