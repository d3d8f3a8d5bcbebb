#pragma once

#include "mesh.h"

typedef struct {
    const char *name;
    void (*build)(Mesh *mesh, uint32_t *seed);
    Vec eye, target;
    float fov; // vertical, in degrees
} Stage;

extern const Stage stages[]; // ends with a null name
